package qacluster.input.schema;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A vector that was printed into one cell, as Python, NumPy, PyTorch, PostgreSQL or Spark print
 * them.
 */
public final class VectorText {
  /** Without brackets, fewer numbers could be anything. */
  private static final int MIN_BARE_NUMBERS = 4;

  private static final Pattern WRAPPING =
      Pattern.compile("array|tensor|DenseVector|(np\\.)?(float|int)\\d*|(dtype|device)=\\S+");
  private static final Pattern SPARSE =
      Pattern.compile("\\((\\d{1,9}), ?\\[([\\d, ]*)], ?\\[([^\\]]*)]\\)");

  private VectorText() {}

  /** Whether its printer left values out. */
  static boolean isCutShort(String text) {
    return opens(text)
        && StringUtils.containsAny(text, "...", "…")
        && dense(StringUtils.replaceEach(text, new String[] {"...", "…"}, new String[] {" ", " "}))
            != null;
  }

  /** Null if the text is no vector. */
  public static @Nullable Vector parse(String text) {
    if (!opens(text)) {
      return null;
    }
    Matcher sparse = SPARSE.matcher(text);
    if (sparse.matches()) {
      return sparse(sparse);
    }
    double[] values = dense(text);
    return values == null ? null : Vectors.dense(values);
  }

  private static boolean isBracketed(String text) {
    return StringUtils.startsWithAny(text, "[", "(", "{", "array(", "tensor(", "DenseVector(");
  }

  private static boolean opens(String text) {
    return isBracketed(text)
        || (!text.isEmpty()
            && (text.charAt(0) == '-' || Character.isDigit(text.charAt(0)))
            && text.contains("."));
  }

  private static double @Nullable [] dense(String text) {
    double[] values = numbers(text);
    return values != null && values.length >= (isBracketed(text) ? 2 : MIN_BARE_NUMBERS)
        ? values
        : null;
  }

  private static @Nullable Vector sparse(Matcher parts) {
    int size = Integer.parseInt(parts.group(1));
    int[] indices =
        Stream.of(StringUtils.split(parts.group(2), ", "))
            .mapToInt(index -> NumberUtils.toInt(index, size))
            .toArray();
    double[] values = numbers(parts.group(3));
    boolean rising =
        IntStream.range(0, indices.length)
            .allMatch(i -> indices[i] < (i + 1 < indices.length ? indices[i + 1] : size));
    return rising && values != null && values.length == indices.length
        ? Vectors.sparse(size, indices, values)
        : null;
  }

  private static double @Nullable [] numbers(String text) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (String field : StringUtils.split(text, " ,;|\t\n\r[](){}")) {
      double value = NumberParser.parse(field, false);
      if (!Double.isNaN(value) || field.equalsIgnoreCase("nan")) {
        values.add(value);
      } else if (!WRAPPING.matcher(field).matches()) {
        return null;
      }
    }
    return values.build().toArray();
  }
}
