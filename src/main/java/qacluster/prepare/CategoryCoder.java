package qacluster.prepare;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.fit.Probabilities;
import qacluster.ml.internal.ModelData;
import qacluster.prepare.stats.Categories;

/** Turns the values of categorical columns into the entries of a vector. Immutable. */
public final class CategoryCoder implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The name of the level that stands for a column's rare values. */
  public static final String POOLED = "(other)";

  /** Among the rare values, it stands for all that are not listed. */
  public static final String ANY = "";

  private static final Pattern POINT_ZERO = Pattern.compile("-?\\d+\\.0");

  private final Categories categories;
  private final List<Map<String, Integer>> codes = new ArrayList<>();

  /** For each column, each level's part of the training rows. */
  private final double[][] frequencies;

  /** What gives a column's indicators a variance of 1 in all. */
  private final double[] scales;

  /** A stage that has a coder. */
  public interface Stage extends Steps.Stage {
    CategoryCoder coder();

    /** The column of the numbers that come first; empty if there are none. */
    String getFeaturesCol();
  }

  /** {@code saved} has a part for each name. */
  public CategoryCoder(List<String> names, ModelData saved, boolean oneHot) {
    List<List<String>> levels = new ArrayList<>();
    frequencies = new double[names.size()][];
    for (int column = 0; column < names.size(); column++) {
      ModelData part = saved.part(prefix(column));
      List<String> own = new ArrayList<>(List.of(part.texts("levels")));
      Map<String, Integer> numbers = new HashMap<>();
      own.forEach(level -> numbers.put(level, numbers.size()));
      Stream.of(part.texts("rare")).forEach(value -> numbers.put(value, own.size()));
      if (part.texts("rare").length > 0) {
        own.add(POOLED);
      }
      codes.add(numbers);
      levels.add(List.copyOf(own));
      frequencies[column] = Probabilities.normalized(part.numbers("counts"));
    }
    categories = new Categories(List.copyOf(names), List.copyOf(levels), oneHot);
    scales =
        Stream.of(frequencies)
            .mapToDouble(
                own ->
                    (float)
                        (1 / Math.sqrt(Arrays.stream(own).map(part -> part * (1 - part)).sum())))
            .toArray();
  }

  public static String prefix(int column) {
    return column + ".";
  }

  /**
   * One spelling for what a file, pandas and Spark write differently; empty for a missing value.
   */
  public static String spelling(@Nullable Object value) {
    if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
      return "";
    }
    if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p53) {
      return Long.toString(real.longValue());
    }
    String text = Normalizer.normalize(value.toString().strip(), Normalizer.Form.NFC);
    if (StringUtils.equalsAnyIgnoreCase(text, "true", "false")) {
      return text.toLowerCase(Locale.ROOT);
    }
    return POINT_ZERO.matcher(text).matches() ? StringUtils.removeEnd(text, ".0") : text;
  }

  public Categories categories() {
    return categories;
  }

  private int code(int column, @Nullable Object value) {
    Integer known =
        value instanceof String text && !text.isEmpty() ? codes.get(column).get(text) : null;
    if (known != null) {
      return known;
    }
    String spelt = spelling(value);
    Map<String, Integer> own = codes.get(column);
    return spelt.isEmpty()
        ? Categories.UNOBSERVED
        : own.getOrDefault(spelt, own.getOrDefault(ANY, Categories.UNOBSERVED));
  }

  /** Whether a value is there that the training rows did not have. */
  public boolean hasNewLevel(@Nullable Object[] values) {
    for (int column = 0; column < values.length; column++) {
      if (code(column, values[column]) == Categories.UNOBSERVED
          && !StringUtils.equalsAny(spelling(values[column]), "", "NA")) {
        return true;
      }
    }
    return false;
  }

  /** The numbers, and then the categories. One-hot, an unobserved column has its mean. */
  public Vector encode(Vector numbers, @Nullable Object[] values) {
    double[] entries = Arrays.copyOf(numbers.toArray(), numbers.size() + categories.width());
    for (int column = 0, at = numbers.size(); column < values.length; column++) {
      int code = code(column, values[column]);
      if (!categories.oneHot()) {
        entries[at++] = code;
        continue;
      }
      for (int level = 0; level < frequencies[column].length; level++) {
        double indicator =
            code == Categories.UNOBSERVED ? frequencies[column][level] : level == code ? 1 : 0;
        entries[at++] = (float) (scales[column] * indicator);
      }
    }
    return categories.oneHot() ? Vectors.dense(entries).compressed() : Vectors.dense(entries);
  }

  /** For each level, what a mean of its entry is divided by to give its part of the rows. */
  public double[] levelScales() {
    return IntStream.range(0, scales.length)
        .boxed()
        .flatMapToDouble(
            column ->
                Arrays.stream(frequencies[column])
                    .map(unused -> categories.oneHot() ? scales[column] : 1))
        .toArray();
  }
}
