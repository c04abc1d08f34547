package qacluster.ml.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's fitted values as named arrays of numbers or of texts: all that is saved beside its
 * parameters.
 */
public final class ModelData implements Serializable {
  private static final long serialVersionUID = 1L;

  final TreeMap<String, double[]> numbers = new TreeMap<>();
  final TreeMap<String, String[]> texts = new TreeMap<>();

  public ModelData with(String name, double[] values) {
    numbers.put(name, values);
    return this;
  }

  public ModelData with(String name, int[] values) {
    return with(name, Arrays.stream(values).asDoubleStream().toArray());
  }

  /** As {@link #rows} gives them back. */
  public ModelData with(String name, double[][] rows) {
    return with(name, Stream.of(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  public ModelData with(String name, String[] values) {
    texts.put(name, values);
    return this;
  }

  /** A copy that shares the arrays. */
  public ModelData copy() {
    ModelData copy = new ModelData();
    copy.numbers.putAll(numbers);
    copy.texts.putAll(texts);
    return copy;
  }

  /** Holds another model's values under a prefix. */
  public ModelData with(String prefix, ModelData part) {
    part.numbers.forEach((name, values) -> numbers.put(prefix + name, values));
    part.texts.forEach((name, values) -> texts.put(prefix + name, values));
    return this;
  }

  /** What is held under a prefix. */
  public ModelData part(String prefix) {
    ModelData part = new ModelData();
    String end = prefix + Character.MAX_VALUE;
    numbers
        .subMap(prefix, end)
        .forEach((name, values) -> part.with(name.substring(prefix.length()), values));
    texts
        .subMap(prefix, end)
        .forEach((name, values) -> part.with(name.substring(prefix.length()), values));
    return part;
  }

  public int[] wholeNumbers(String name) {
    return Arrays.stream(numbers(name)).mapToInt(value -> (int) value).toArray();
  }

  /** Empty if there is none of that name, as for {@link #texts}. */
  public double[] numbers(String name) {
    return numbers.getOrDefault(name, new double[0]);
  }

  public String[] texts(String name) {
    return texts.getOrDefault(name, new String[0]);
  }

  /**
   * Moves the rows of an array that has one for each of k clusters. Row i becomes the old row
   * {@code sources[i]}, or where that is −1 the mean of all at the {@code weights}.
   */
  public ModelData renumber(String name, int[] sources, double[] weights) {
    double[][] rows = rows(name, weights.length);
    double[] gap = new double[rows[0].length];
    for (int c = 0; c < rows.length; c++) {
      for (int j = 0; j < gap.length; j++) {
        gap[j] += weights[c] * rows[c][j];
      }
    }
    return gap.length == 0
        ? this
        : with(
            name,
            Arrays.stream(sources)
                .mapToObj(c -> c < 0 ? gap : rows[c])
                .flatMapToDouble(Arrays::stream)
                .toArray());
  }

  /** The numbers cut into {@code count} rows of equal length. */
  public double[][] rows(String name, int count) {
    double[] values = numbers(name);
    int length = values.length / count;
    return IntStream.range(0, count)
        .mapToObj(row -> Arrays.copyOfRange(values, row * length, (row + 1) * length))
        .toArray(double[][]::new);
  }
}
