package qacluster.input.schema;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;

/** Columns of the input that go into the result as they are, whatever their role. */
record KeptColumns(List<String> names, List<Kind> kinds) implements Serializable {
  private enum Kind {
    WHOLE,
    REAL,
    TEXT,
    WORDS,
    NUMBERS,

    /** Text that goes to the report, and not into the assignments. */
    GROUP
  }

  /** The result has the ids anyway. In a {@code typed} format, numbers differ from text. */
  static KeptColumns of(
      List<String> wanted,
      TableProfile profile,
      @Nullable ColumnProfile id,
      boolean typed,
      String source) {
    List<ColumnProfile> columns =
        wanted.stream()
            .map(
                name ->
                    new FreeColumns(source, profile)
                        .takeAll("--keep-columns", List.of(name))
                        .get(0))
            .filter(column -> column != id || !column.name.equals(Input.ID))
            .distinct()
            .toList();
    return new KeptColumns(
        columns.stream().map(column -> column.name).toList(),
        columns.stream().map(column -> kind(column, typed, source)).toList());
  }

  /** These and the column to group by, if there is one. */
  KeptColumns with(@Nullable String group, TableProfile profile, String source) {
    ColumnProfile column = new FreeColumns(source, profile).take("--group-by", group);
    if (column == null) {
      return this;
    }
    if (column.type() == ColumnProfile.Type.UNUSABLE || column.compounds() > 0) {
      throw new UserError(
          Messages.format(
              "%s: the column %s holds lists or nested values. Give --group-by a column of names, dates or numbers.",
              source, Messages.quote(column.name)));
    }
    return new KeptColumns(
        Stream.concat(names.stream(), Stream.of(column.name)).toList(),
        Stream.concat(kinds.stream(), Stream.of(Kind.GROUP)).toList());
  }

  /** Text stays text, so that 007 and 1.10 are not changed. */
  private static Kind kind(ColumnProfile column, boolean typed, String source) {
    if (column.type() == ColumnProfile.Type.UNUSABLE || column.isOpenEnded()) {
      throw new UserError(
          Messages.format(
              "%s: --keep-columns cannot carry the nested or binary values of the column %s. Leave it out, and join by id.",
              source, Messages.quote(column.name)));
    }
    if (column.compounds() > 0 && column.singles() == 0) {
      return column.type() == ColumnProfile.Type.VECTOR ? Kind.NUMBERS : Kind.WORDS;
    }
    if (column.singles() > 0 && column.fitsLong(typed) && !column.hasReals()) {
      return Kind.WHOLE;
    }
    return column.hasReals() && !column.hasStrings() ? Kind.REAL : Kind.TEXT;
  }

  StructType appendedTo(StructType schema) {
    StructType all = schema;
    for (int i = 0; i < names.size(); i++) {
      all =
          all.add(
              kinds.get(i) == Kind.GROUP ? Input.GROUP : Input.KEPT + names.get(i),
              switch (kinds.get(i)) {
                case WHOLE -> DataTypes.LongType;
                case REAL -> DataTypes.DoubleType;
                case TEXT, GROUP -> DataTypes.StringType;
                case WORDS -> DataTypes.createArrayType(DataTypes.StringType);
                case NUMBERS -> SQLDataTypes.VectorType();
              });
    }
    return all;
  }

  @Nullable Object value(int column, @Nullable Object given, Cells cells) {
    if (given == null) {
      return null;
    }
    Object kept =
        switch (kinds.get(column)) {
          case WHOLE -> Cells.whole(given);
          case REAL -> given instanceof Number number ? (Object) number.doubleValue() : null;
          case TEXT -> Cells.isSingle(given) ? Cells.text(given) : null;
          case GROUP -> Cells.text(given);
          case WORDS -> given instanceof String[] ? given : null;
          case NUMBERS ->
              given instanceof String[] none && none.length == 0
                  ? Vectors.zeros(0)
                  : given instanceof Vector ? given : null;
        };
    if (kept == null) {
      throw cells.fault(
          "column "
              + Messages.quote(names.get(column))
              + " holds another kind of value than in other rows. Leave it out of --keep-columns");
    }
    return kept;
  }
}
