package qacluster.input.formats;

import java.nio.charset.StandardCharsets;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputLimits;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;
import qacluster.table.SqlValues;

/** The cells of Spark's rows. The fields of a struct become {@code outer.inner}. */
final class SourceCells {

  final String[] names;
  private final SqlValues.Reader[] readers;

  SourceCells(StructType schema) {
    readers = readers(schema).toArray(SqlValues.Reader[]::new);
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
  Cells of(InternalRow row, long line) {
    @Nullable Object[] values = new Object[names.length];
    for (int column = 0; column < values.length; column++) {
      Object value = readers[column].read(row, 0);
      values[column] = value instanceof String[] ? value : Cells.of(value);
    }
    return new Cells(names, values, line);
  }

  /** Holds a row's texts to the limit that the lines of a text file have. */
  static void requireBearable(Cells cells) {
    long characters = 0;
    for (Object value : cells.values()) {
      characters += length(value, String::length);
    }
    // A character has at most three bytes, which most rows need not count.
    if (3 * characters > InputLimits.RECORD_BYTES
        && Stream.of(cells.values())
                .mapToLong(
                    value -> length(value, text -> text.getBytes(StandardCharsets.UTF_8).length))
                .sum()
            > InputLimits.RECORD_BYTES) {
      throw new RowFault(
          cells.line(),
          "the row is longer than the limit of "
              + InputLimits.RECORD_SIZE
              + ". Split it, or drop it");
    }
  }

  private static long length(@Nullable Object value, ToLongFunction<String> ofText) {
    if (value instanceof String[] words) {
      return Stream.of(words).mapToLong(ofText).sum();
    }
    return value instanceof String text ? ofText.applyAsLong(text) : 0;
  }

  /** One for each name. They take the struct itself, and pay no heed to the field. */
  private static Stream<SqlValues.Reader> readers(StructType struct) {
    return IntStream.range(0, struct.size())
        .boxed()
        .flatMap(
            i -> {
              int field = i;
              DataType type = struct.fields()[field].dataType();
              if (type instanceof StructType inner) {
                return readers(inner)
                    .map(
                        reader ->
                            (row, unused) ->
                                row.isNullAt(field)
                                    ? null
                                    : reader.read(row.getStruct(field, inner.size()), 0));
              }
              SqlValues.Reader reader =
                  isUsable(type)
                      ? SqlValues.of(type)
                      : (row, at) -> row.isNullAt(at) ? null : Cells.UNUSABLE;
              return Stream.<SqlValues.Reader>of((row, unused) -> reader.read(row, field));
            });
  }

  private static boolean isUsable(DataType type) {
    return type instanceof ArrayType array
        ? array.elementType() instanceof NumericType || array.elementType() instanceof StringType
        : !(type instanceof MapType) && !type.equals(DataTypes.BinaryType);
  }
}
