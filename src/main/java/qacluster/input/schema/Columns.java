package qacluster.input.schema;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.input.Input;
import qacluster.input.InputSettings.Policy;
import qacluster.input.files.Trimming;
import qacluster.input.schema.RowMaker.Column;
import qacluster.table.Packer;

/** How the column of each role is made, except for features and kept columns. */
final class Columns {
  static final DataType WORDS = DataTypes.createArrayType(DataTypes.StringType);

  private Columns() {}

  /** A column without nulls. */
  static Column of(String name, DataType type, List<String> sources, RowMaker.Maker maker) {
    return new Column(DataTypes.createStructField(name, type, false), sources, maker);
  }

  static Column nullable(String name, DataType type, String source, RowMaker.Maker maker) {
    return new Column(DataTypes.createStructField(name, type, true), List.of(source), maker);
  }

  /** Without a column, rows are numbered. */
  static Column id(@Nullable ColumnProfile column, boolean typed) {
    if (column == null) {
      return of(Input.ID, DataTypes.LongType, List.of(), (values, cells) -> Packer.ROW_NUMBER);
    }
    String name = column.name;
    boolean whole = column.fitsLong(typed);
    return of(
        Input.ID,
        whole ? DataTypes.LongType : DataTypes.StringType,
        List.of(name),
        (values, cells) -> {
          String text = cells.single(name, values[0]);
          Object id = whole ? Cells.whole(text) : text;
          // An id that is not whole breaks only a plan from the first rows, which is then made
          // anew.
          if (id == null || text.isEmpty() || (values[0] instanceof Double real && real.isNaN())) {
            throw cells.fault(
                "the id in column "
                    + Messages.quote(name)
                    + " is missing. Fill it in, or number the rows with --ignore-columns");
          }
          return id;
        });
  }

  static Column label(ColumnProfile column, MissingValues missing) {
    String name = column.name;
    boolean words = column.type() == ColumnProfile.Type.TEXT;
    return nullable(
        Input.LABEL,
        DataTypes.StringType,
        name,
        (values, cells) ->
            (words ? missing.isMissingLabel(values[0]) : missing.isMissing(values[0]))
                ? null
                : Trimming.clean(cells.single(name, values[0])));
  }

  /** With {@code abbreviations}, NA is a level. */
  static Column category(String name, MissingValues missing, boolean abbreviations) {
    return of(
        Input.CATEGORY + name,
        DataTypes.StringType,
        List.of(name),
        (values, cells) ->
            missing.isMissingLevel(values[0]) && !(abbreviations && missing.couldBeLevel(values[0]))
                ? ""
                : cells.single(name, values[0]));
  }

  /** A missing document is empty, and keeps its row. A list of texts is one. */
  static Column text(String name) {
    return of(
        Input.TEXT,
        DataTypes.StringType,
        List.of(name),
        (values, cells) ->
            values[0] instanceof String[] parts
                ? String.join("\n", parts)
                : cells.single(name, values[0]));
  }

  static Column tokens(String name) {
    return of(
        Input.TOKENS,
        WORDS,
        List.of(name),
        (values, cells) -> {
          if (values[0] != null && !(values[0] instanceof String[])) {
            throw cells.fault(
                "column "
                    + Messages.quote(name)
                    + " is not a list of words here, as it is in other rows. Correct it");
          }
          return values[0] == null ? new String[0] : values[0];
        });
  }

  /** The start of a text beside points. It is never worth refusing a row for. */
  static Column description(String name) {
    return of(
        Input.TEXT,
        DataTypes.StringType,
        List.of(name),
        (values, cells) -> {
          String single = Cells.isSingle(values[0]) ? Cells.text(values[0]) : "";
          return StringUtils.left(
              values[0] instanceof String[] tokens ? String.join(" ", tokens) : single,
              RowLimits.MAX_TEXT_CHARACTERS);
        });
  }

  static Column weight(NumberColumns column) {
    String name = column.names().get(0);
    return of(
        Input.WEIGHT,
        DataTypes.DoubleType,
        column.names(),
        (values, cells) -> {
          if (values[0] == null && name.equals(ColumnRoles.ROW_WEIGHT)) {
            return 1.0;
          }
          double weight =
              column.missing().isMissing(values[0]) ? Double.NaN : column.read(0, values[0], cells);
          if (Double.isNaN(weight) && column.missing().policy() == Policy.DROP) {
            return RowMaker.DROP;
          }
          if (!(weight >= 0 && weight <= RowLimits.MAX_WEIGHT)) {
            throw cells.fault(
                "the weight in column "
                    + Messages.quote(name)
                    + " is "
                    + (Double.isNaN(weight)
                        ? "missing. Fill it in, or pass --missing drop"
                        : Cells.text(weight) + ". Give one from 0 to 1e15"));
          }
          return weight;
        });
  }

  static Column vertex(String end, String name, MissingValues missing) {
    return of(
        end,
        DataTypes.StringType,
        List.of(name),
        (values, cells) -> {
          String vertex = Trimming.clean(cells.single(name, values[0]));
          return vertex.isEmpty() ? incompleteEdge(missing, cells) : vertex;
        });
  }

  /** Of one column, or of none if every edge weighs 1. */
  static Column edgeWeight(NumberColumns column) {
    return of(
        Input.WEIGHT,
        DataTypes.DoubleType,
        column.names(),
        (values, cells) -> {
          if (values.length > 0 && column.missing().isMissing(values[0])) {
            return incompleteEdge(column.missing(), cells);
          }
          double weight = values.length > 0 ? column.read(0, values[0], cells) : 1;
          if (weight < 0) {
            throw cells.fault(
                "the weight "
                    + Cells.text(weight)
                    + " is negative. Weights are similarities from 0 up");
          }
          return Double.isNaN(weight) ? RowMaker.DROP : weight;
        });
  }

  private static Object incompleteEdge(MissingValues missing, Cells cells) {
    if (missing.policy() != Policy.DROP) {
      throw cells.fault(
          "the edge lacks a vertex or its weight. Pass --missing drop to leave out such rows");
    }
    return RowMaker.DROP;
  }
}
