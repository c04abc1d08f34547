package qacluster.io.input;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. A value is null, a String, Long or Double, a String[] of tokens, a Vector, a
 * {@link Pairs} or {@link #UNUSABLE}. Rows with the same columns share one array of names.
 */
record Cells(String[] names, @Nullable Object[] values, long line) {
  /** Stands for a value of a type that is never read, such as a map. */
  static final Object UNUSABLE = new Object();

  /** A sparse vector whose size the file does not state. Indices ascend from 0. */
  record Pairs(int[] indices, double[] values) {
    int leastSize() {
      return indices.length == 0 ? 0 : indices[indices.length - 1] + 1;
    }
  }

  RowFault fault(String problem) {
    return new RowFault(line, problem);
  }

  /** A single value as text. Whole numbers get no decimal point. */
  static String text(@Nullable Object value) {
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

  static boolean isSingle(Object value) {
    return value instanceof String || value instanceof Number;
  }

  /** Without surrounding spaces, no-break spaces and control characters. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Trimmed, with accents composed, so that names which look equal are equal. */
  static String clean(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFC);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
  }
}
