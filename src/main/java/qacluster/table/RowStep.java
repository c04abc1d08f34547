package qacluster.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Turns each row into the values of a row of another schema. */
public record RowStep(StructType schema, Change change) implements Serializable {
  /** The values are those that a {@link Packer} takes. */
  public interface Change extends Serializable {
    @Nullable Object[] apply(Row row);
  }

  /** Keeps the first values of each row, which have this schema. */
  public static RowStep keeping(StructType schema) {
    int[] places = IntStream.range(0, schema.size()).toArray();
    return new RowStep(schema, row -> values(row, places));
  }

  /**
   * Rows of {@code schema} without some columns, and with the {@code added} ones after the rest.
   */
  public static RowStep changing(
      StructType schema, Collection<String> dropped, StructType added, Change addedValues) {
    int[] kept =
        IntStream.range(0, schema.size())
            .filter(column -> !dropped.contains(schema.fieldNames()[column]))
            .toArray();
    int count = kept.length + added.size();
    return new RowStep(
        new StructType(
            Stream.concat(
                    Arrays.stream(kept).mapToObj(column -> schema.fields()[column]),
                    Stream.of(added.fields()))
                .toArray(StructField[]::new)),
        row -> {
          @Nullable Object[] values = new Object[count];
          for (int column = 0; column < kept.length; column++) {
            values[column] = row.get(kept[column]);
          }
          System.arraycopy(addedValues.apply(row), 0, values, kept.length, count - kept.length);
          return values;
        });
  }

  /** This step, and then one that takes its rows. */
  public RowStep then(RowStep next) {
    Change first = change;
    Change second = next.change;
    return new RowStep(next.schema, row -> second.apply(new GenericRow(first.apply(row))));
  }

  /** The values at some places of a row. */
  public static @Nullable Object[] values(Row row, int[] places) {
    Object[] values = new Object[places.length];
    for (int column = 0; column < values.length; column++) {
      values[column] = row.get(places[column]);
    }
    return values;
  }

  /** Copies all values of a row. */
  public static @Nullable Object[] values(Row row) {
    Object[] values = new Object[row.length()];
    for (int column = 0; column < values.length; column++) {
      values[column] = row.get(column);
    }
    return values;
  }
}
