package qacluster.input.schema;

import java.io.Serializable;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.schema.RowMaker.Column;

/** Columns of the input that go into the result as they are, whatever their role. */
final class KeptColumns {
  /** Gives null for a value of another kind. */
  private interface Conversion extends Serializable {
    @Nullable Object of(Object value);
  }

  private KeptColumns() {}

  /** Its text goes to the report, and not into the assignments. */
  static Column group(ColumnProfile column, String source) {
    if (column.compounds() > 0) {
      throw new UserError(
          Messages.format(
              "%s: the column %s holds lists or nested values. Give --group-by a column of names, dates or numbers.",
              source, Messages.quote(column.name)));
    }
    return Columns.nullable(
        Input.GROUP,
        DataTypes.StringType,
        column.name,
        (values, cells) -> values[0] == null ? null : Cells.text(values[0]));
  }

  /**
   * Text stays text, so that 007 and 1.10 are not changed. A {@code typed} format tells them from
   * numbers.
   */
  static Column kept(ColumnProfile column, boolean typed, String source) {
    if (column.type() == ColumnProfile.Type.UNUSABLE || column.isOpenEnded()) {
      throw new UserError(
          Messages.format(
              "%s: --keep-columns cannot carry the nested or binary values of the column %s. Leave it out, and join by id.",
              source, Messages.quote(column.name)));
    }
    if (column.compounds() > 0 && column.singles() == 0) {
      return column.type() == ColumnProfile.Type.VECTOR
          ? as(column.name, SQLDataTypes.VectorType(), KeptColumns::vector)
          : as(column.name, Columns.WORDS, value -> value instanceof String[] ? value : null);
    }
    if (column.singles() > 0 && column.fitsLong(typed) && !column.hasReals()) {
      return as(column.name, DataTypes.LongType, Cells::whole);
    }
    return column.hasReals() && !column.hasStrings()
        ? as(
            column.name,
            DataTypes.DoubleType,
            value -> value instanceof Number real ? (Object) real.doubleValue() : null)
        : as(
            column.name,
            DataTypes.StringType,
            value -> Cells.isSingle(value) ? Cells.text(value) : null);
  }

  private static @Nullable Object vector(Object value) {
    if (value instanceof String[] none && none.length == 0) {
      return Vectors.zeros(0);
    }
    return value instanceof Vector ? value : null;
  }

  private static Column as(String name, DataType type, Conversion conversion) {
    return Columns.nullable(
        Input.KEPT + name,
        type,
        name,
        (values, cells) -> {
          Object kept = values[0] == null ? null : conversion.of(values[0]);
          if (kept == null && values[0] != null) {
            throw cells.fault(
                "column "
                    + Messages.quote(name)
                    + " holds another kind of value than in other rows. Leave it out of --keep-columns");
          }
          return kept;
        });
  }
}
