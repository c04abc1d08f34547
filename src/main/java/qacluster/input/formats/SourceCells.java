package qacluster.input.formats;

import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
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

/**
 * The cells of Spark's rows. The fields of a struct, or of a list of them, become {@code
 * outer.inner}.
 */
final class SourceCells {

  private final String[] names;
  private final List<Function<InternalRow, @Nullable Object>> readers = new ArrayList<>();

  private final ZoneId zone;

  SourceCells(StructType schema, ZoneId zone) {
    this.zone = zone;
    List<String> found = new ArrayList<>();
    addFields("", schema, row -> row, found);
    names = found.toArray(String[]::new);
  }

  /** {@code outer} finds the struct in a row. */
  private void addFields(
      String prefix,
      StructType struct,
      Function<InternalRow, @Nullable InternalRow> outer,
      List<String> found) {
    for (int i = 0; i < struct.size(); i++) {
      int at = i;
      String name = prefix + struct.fields()[at].name();
      DataType type = struct.fields()[at].dataType();
      if (type instanceof StructType inner) {
        addFields(
            name + ".",
            inner,
            outer.andThen(
                row -> row == null || row.isNullAt(at) ? null : row.getStruct(at, inner.size())),
            found);
      } else if (type instanceof ArrayType list && list.elementType() instanceof StructType inner) {
        addList(
            name + ".",
            inner,
            outer.andThen(row -> row == null || row.isNullAt(at) ? null : row.getArray(at)),
            found);
      } else {
        SqlValues.Reader reader =
            isUsable(type) ? SqlValues.of(type, zone) : (row, field) -> Cells.UNUSABLE;
        found.add(name);
        readers.add(
            outer.andThen(row -> row == null || row.isNullAt(at) ? null : reader.read(row, at)));
      }
    }
  }

  private void addList(
      String prefix,
      StructType struct,
      Function<InternalRow, @Nullable ArrayData> outer,
      List<String> found) {
    SourceCells element = new SourceCells(struct, zone);
    for (int i = 0; i < element.names.length; i++) {
      int column = i;
      found.add(prefix + element.names[column]);
      readers.add(
          outer.andThen(
              list ->
                  Cells.gathered(
                      IntStream.range(0, list == null ? 0 : list.numElements())
                          .filter(at -> !Objects.requireNonNull(list).isNullAt(at))
                          .mapToObj(at -> Objects.requireNonNull(list).getStruct(at, struct.size()))
                          .<@Nullable Object>map(row -> element.cell(row, column))
                          .toList())));
    }
  }

  private @Nullable Object cell(InternalRow row, int column) {
    Object value = readers.get(column).apply(row);
    return value instanceof String[] ? value : Cells.of(value);
  }

  /** The row may have more columns at its end. */
  Cells of(InternalRow row, long line) {
    @Nullable Object[] values = new Object[names.length];
    for (int column = 0; column < values.length; column++) {
      values[column] = cell(row, column);
    }
    return new Cells(names, values, line);
  }

  /** Holds a row's texts to the limit that the lines of a text file have. */
  static void requireBearable(Cells cells) {
    // A character has at most three bytes, which most rows need not count.
    if (3 * length(cells, String::length) > InputLimits.RECORD_BYTES
        && length(cells, text -> text.getBytes(StandardCharsets.UTF_8).length)
            > InputLimits.RECORD_BYTES) {
      throw new RowFault(
          cells.line(),
          "the row is longer than the limit of "
              + InputLimits.RECORD_SIZE
              + ". Split it, or drop it");
    }
  }

  private static long length(Cells cells, ToLongFunction<String> ofText) {
    long length = 0;
    for (Object value : cells.values()) {
      length += value instanceof String text ? ofText.applyAsLong(text) : 0;
      length += value instanceof String[] words ? Stream.of(words).mapToLong(ofText).sum() : 0;
    }
    return length;
  }

  private static boolean isUsable(DataType type) {
    return type instanceof ArrayType array
        ? array.elementType() instanceof NumericType || array.elementType() instanceof StringType
        : !(type instanceof MapType) && !type.equals(DataTypes.BinaryType);
  }
}
