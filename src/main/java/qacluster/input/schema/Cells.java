package qacluster.input.schema;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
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

  /** The cell of a value that a format or a program has typed. */
  public static @Nullable Object of(@Nullable Object value) {
    if (value == null
        || value == UNUSABLE
        || value instanceof String
        || value instanceof Vector
        || value instanceof Double
        || value instanceof Long) {
      return value;
    }
    if (value instanceof Number number) {
      return ofNumber(number);
    }
    if (value instanceof org.apache.spark.mllib.linalg.Vector old) {
      return old.asML();
    }
    if (value instanceof Collection<?> items) {
      return ofList(items);
    }
    if (value.getClass().isArray()) {
      return ofList(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    }
    return value instanceof Map ? UNUSABLE : value.toString();
  }

  /**
   * Puts the cells of a value that may be nested. The keys of an object become {@code outer.inner},
   * also within a list of objects.
   */
  public static void flatten(
      String name, @Nullable Object value, Map<String, @Nullable Object> cells) {
    if (value instanceof Map<?, ?> object) {
      object.forEach(
          (key, own) -> flatten(name.isEmpty() ? "" + key : name + "." + key, own, cells));
    } else if (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)) {
      Map<String, List<@Nullable Object>> fields = new LinkedHashMap<>();
      for (Object element : list) {
        Map<String, @Nullable Object> own = new LinkedHashMap<>();
        flatten(name, element, own);
        own.forEach(
            (key, cell) -> fields.computeIfAbsent(key, unused -> new ArrayList<>()).add(cell));
      }
      fields.forEach((key, all) -> cells.put(key, gathered(all)));
    } else {
      cells.put(name, of(value));
    }
  }

  /** One cell of those that the objects of a list have under one key. */
  public static @Nullable Object gathered(List<@Nullable Object> cells) {
    List<Object> present =
        cells.stream()
            .filter(Objects::nonNull)
            .flatMap(cell -> cell instanceof String[] words ? Stream.of(words) : Stream.of(cell))
            .toList();
    if (present.size() == 1 && present.get(0) instanceof Vector vector) {
      return vector;
    }
    // One number of each object is an item, such as a product's, and no coordinate.
    return present.isEmpty()
        ? null
        : ofList(present.stream().map(cell -> cell instanceof Number ? text(cell) : cell).toList());
  }

  private static Object ofNumber(Number number) {
    // As digits, a long id stays exact.
    if (number instanceof BigInteger whole) {
      return whole.toString();
    }
    if (number instanceof BigDecimal decimal && decimal.scale() <= 0) {
      return decimal.toPlainString();
    }
    boolean whole = number instanceof Integer || number instanceof Short || number instanceof Byte;
    return whole ? (Object) number.longValue() : (Object) number.doubleValue();
  }

  /** A null among numbers becomes NaN, and one among words is left out. */
  private static Object ofList(Collection<?> items) {
    if (!items.isEmpty()
        && items.stream().allMatch(item -> item == null || item instanceof Number)) {
      return Vectors.dense(
          items.stream()
              .mapToDouble(
                  item -> item instanceof Number number ? number.doubleValue() : Double.NaN)
              .toArray());
    }
    List<?> words = items.stream().filter(Objects::nonNull).toList();
    return words.stream().allMatch(word -> isSingle(of(word)))
        ? words.stream().map(Object::toString).toArray(String[]::new)
        : UNUSABLE;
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

  /** The text of a value that must not be a list of several. */
  String single(String column, @Nullable Object value) {
    if (value instanceof String[] list && list.length == 1) {
      return list[0];
    }
    if (value instanceof Vector list && list.size() == 1) {
      return text(list.apply(0));
    }
    if (value != null && !isSingle(value)) {
      throw fault(
          "column "
              + Messages.quote(column)
              + " holds a list or nested value where one value is needed. Name another column, or pass --ignore-columns");
    }
    return text(value);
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

  /** Whether a list holds the parts of a text, and not words or items. */
  public static boolean areProse(String[] list) {
    return Stream.of(list).mapToInt(part -> StringUtils.split(part).length).average().orElse(0)
        >= TextColumns.PROSE_WORDS;
  }

  public static boolean isSingle(@Nullable Object value) {
    return value instanceof String || value instanceof Number;
  }
}
