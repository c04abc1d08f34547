package qacluster.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Dense points, row by row, each with a weight. */
public final class Points implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int dimensions;
  private final double[] values;

  /** Empty if all are 1. */
  private final double[] weights;

  public Points(int dimensions, double[] values) {
    this(dimensions, values, new double[0]);
  }

  public Points(int dimensions, double[] values, double[] weights) {
    this.dimensions = dimensions;
    this.values = values;
    this.weights = Arrays.stream(weights).allMatch(weight -> weight == 1) ? new double[0] : weights;
  }

  /** Packs at least one row. */
  public static Points of(List<double[]> rows) {
    return of(rows.get(0).length, rows, new double[0]);
  }

  public static Points of(int dimensions, List<double[]> rows, double[] weights) {
    double[] values = new double[Math.multiplyExact(rows.size(), dimensions)];
    for (int row = 0; row < rows.size(); row++) {
      System.arraycopy(rows.get(row), 0, values, row * dimensions, dimensions);
    }
    return new Points(dimensions, values, weights);
  }

  /** The rows of all parts, in their order. */
  public static Points joined(List<Points> parts) {
    return new Points(
        parts.get(0).dimensions,
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.values)).toArray(),
        parts.stream()
            .flatMapToDouble(part -> IntStream.range(0, part.size()).mapToDouble(part::weight))
            .toArray());
  }

  public boolean isWeighted() {
    return weights.length > 0;
  }

  public double weight(int point) {
    return weights.length == 0 ? 1 : weights[point];
  }

  /** Each point scaled to length 1. One of length 0 has no direction, and so weighs nothing. */
  public Points directions() {
    double[] scaled = values.clone();
    double[] kept = new double[size()];
    Arrays.setAll(
        kept,
        point ->
            UnitVectors.normalize(scaled, point * dimensions, (point + 1) * dimensions)
                ? weight(point)
                : 0);
    return new Points(dimensions, scaled, kept);
  }

  public Points rows(int[] chosen) {
    return of(
        dimensions,
        Arrays.stream(chosen).mapToObj(this::row).toList(),
        Arrays.stream(chosen).mapToDouble(this::weight).toArray());
  }

  public int size() {
    return values.length / dimensions;
  }

  public int dimensions() {
    return dimensions;
  }

  public double get(int point, int dimension) {
    return values[point * dimensions + dimension];
  }

  public double squaredDistance(int first, int second) {
    double sum = 0;
    for (int j = 0; j < dimensions; j++) {
      sum += (get(first, j) - get(second, j)) * (get(first, j) - get(second, j));
    }
    return sum;
  }

  public double[] row(int point) {
    return Arrays.copyOfRange(values, point * dimensions, (point + 1) * dimensions);
  }

  /** One point at random from each of {@code count} equal stretches; this if it has no more. */
  public Points sample(int count, SplittableRandom random) {
    long size = size();
    return size <= count
        ? this
        : rows(
            IntStream.range(0, count)
                .map(i -> (int) random.nextLong(i * size / count, (i + 1) * size / count))
                .toArray());
  }

  /** All rows end to end; not a copy. */
  public double[] values() {
    return values;
  }

  /**
   * The same weighted set, with equal rows joined and those without weight left out, in an order of
   * its own.
   */
  public Points distinct() {
    Map<double[], Double> rows = new TreeMap<>(Arrays::compare);
    IntStream.range(0, size())
        .filter(point -> weight(point) > 0)
        .forEach(point -> rows.merge(row(point), weight(point), Double::sum));
    return of(
        dimensions,
        List.copyOf(rows.keySet()),
        rows.values().stream().mapToDouble(weight -> weight).toArray());
  }
}
