package qacluster.input.schema;

import java.util.SortedMap;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.input.files.RowFault;

/**
 * One row of a table. A value is null, a String, Long or Double, a String[] of tokens, a Vector, a
 * {@link SparseEntries} or {@link #UNUSABLE}. Rows with the same columns share one array of names.
 */
public record Cells(String[] names, @Nullable Object[] values, long line) {
  /** Stands for a value of a type that is never read, such as a map. */
  public static final Object UNUSABLE = new Object();

  /** A sparse vector whose size the file does not state. Indices ascend from 0. */
  public record SparseEntries(int[] indices, double[] values) {
    int leastSize() {
      return indices.length == 0 ? 0 : indices[indices.length - 1] + 1;
    }
  }

  /** The entries that are not 0. */
  public static Vector sparse(int size, SortedMap<Integer, Double> entries) {
    entries.values().removeIf(value -> value == 0);
    return new SparseVector(
        size,
        entries.keySet().stream().mapToInt(index -> index).toArray(),
        entries.values().stream().mapToDouble(value -> value).toArray());
  }

  RowFault fault(String problem) {
    return new RowFault(line, problem);
  }

  /** A single value as text. Whole numbers get no decimal point. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number
        && number == Math.rint(number)
        && Math.abs(number) < 0x1p53) {
      return Long.toString(number.longValue());
    }
    if (value == null) {
      return "";
    }
    return isSingle(value) ? value.toString() : "a list or nested value";
  }

  /** Null unless the value is a whole number that a long holds. */
  static @Nullable Long whole(@Nullable Object value) {
    try {
      return value instanceof Long number ? number : Long.valueOf(text(value));
    } catch (NumberFormatException other) {
      return null;
    }
  }

  static boolean isSingle(Object value) {
    return value instanceof String || value instanceof Number;
  }
}
