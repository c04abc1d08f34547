package qacluster.table;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** One column as a function of others in the same row. The function must be thread-safe. */
public record ColumnStep(List<String> inputs, StructField output, Formula formula) {
  /** Takes and gives the plain values of a {@link RowTable}. */
  public interface Formula extends Serializable {
    @Nullable Object apply(@Nullable Object... inputs);
  }

  /** A formula of one value. */
  public interface Unary<T> extends Function<T, @Nullable Object>, Serializable {}

  @SuppressWarnings("unchecked") // The caller knows its column's type.
  public static <T> ColumnStep of(String input, String output, DataType type, Unary<T> formula) {
    return new ColumnStep(
        List.of(input),
        DataTypes.createStructField(output, type, true),
        values -> formula.apply((T) values[0]));
  }
}
