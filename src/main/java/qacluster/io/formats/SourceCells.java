package qacluster.io.formats;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.io.schema.Cells;

/** The cells of Spark's rows. The fields of a struct become {@code outer.inner}. */
final class SourceCells implements Serializable {
  private static final long serialVersionUID = 1L;

  final String[] names;
  private final StructType schema;

  SourceCells(StructType schema) {
    this.schema = schema;
    names = names("", schema).toArray(String[]::new);
  }

  private static Stream<String> names(String prefix, StructType struct) {
    return Stream.of(struct.fields())
        .flatMap(
            field ->
                field.dataType() instanceof StructType inner
                    ? names(prefix + field.name() + ".", inner)
                    : Stream.of(prefix + field.name()));
  }

  /** The row may have more columns at its end. */
  Cells of(Row row, long line) {
    List<@Nullable Object> values = new ArrayList<>(names.length);
    flatten(schema, row, values);
    return new Cells(names, values.toArray(), line);
  }

  private static void flatten(StructType struct, @Nullable Row row, List<@Nullable Object> values) {
    StructField[] fields = struct.fields();
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].dataType() instanceof StructType inner) {
        flatten(inner, row == null ? null : row.getStruct(i), values);
      } else if (row == null || row.isNullAt(i)) {
        values.add(null);
      } else {
        values.add(
            fields[i].dataType() instanceof ArrayType array
                ? list(row.getList(i), array.elementType())
                : single(row.get(i)));
      }
    }
  }

  private static Object single(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue();
    }
    if (value instanceof BigDecimal decimal) {
      // As digits, a long decimal id stays exact.
      return decimal.scale() <= 0 ? decimal.toPlainString() : (Object) decimal.doubleValue();
    }
    if (value instanceof Number whole) {
      return whole.longValue();
    }
    if (value instanceof org.apache.spark.mllib.linalg.Vector old) {
      return old.asML();
    }
    if (value instanceof Vector) {
      return value;
    }
    return value instanceof byte[] || value instanceof scala.collection.Map
        ? Cells.UNUSABLE
        : value.toString();
  }

  private static Object list(List<@Nullable Object> values, DataType type) {
    if (type instanceof NumericType) {
      return Vectors.dense(
          values.stream()
              .mapToDouble(value -> value == null ? Double.NaN : ((Number) value).doubleValue())
              .toArray());
    }
    return type instanceof StringType
        ? values.stream().filter(Objects::nonNull).toArray(String[]::new)
        : Cells.UNUSABLE;
  }
}
