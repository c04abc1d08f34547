package qacluster.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Dense points, row by row, each with a weight. They are held as floats where that loses nothing.
 */
public final class Points implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int dimensions;
  private final int size;

  /** One of these two is empty. */
  private final double[] values;

  private final float[] floats;

  /** What each row of floats is multiplied by; empty if by nothing. */
  private final double[] scales;

  /** Empty if all are 1. */
  private final double[] weights;

  public Points(int dimensions, double[] values) {
    this(dimensions, values, new double[0]);
  }

  public Points(int dimensions, double[] values, double[] weights) {
    this(dimensions, values, new float[0], new double[0], weights);
  }

  private Points(
      int dimensions, double[] values, float[] floats, double[] scales, double[] weights) {
    this.dimensions = dimensions;
    this.values = values;
    this.floats = floats;
    this.scales = scales;
    this.weights = Arrays.stream(weights).allMatch(weight -> weight == 1) ? new double[0] : weights;
    size = (values.length + floats.length) / Math.max(1, dimensions);
  }

  /** Packs at least one row. */
  public static Points of(List<double[]> rows) {
    return of(rows.get(0).length, rows, new double[0]);
  }

  public static Points of(int dimensions, List<double[]> rows, double[] weights) {
    Builder points = new Builder(dimensions, rows.size());
    for (int row = 0; row < rows.size(); row++) {
      points.add(rows.get(row), weights.length == 0 ? 1 : weights[row]);
    }
    return points.build();
  }

  public static Points ofFloats(int dimensions, float[] floats, double[] weights) {
    return new Points(dimensions, new double[0], floats, new double[0], weights);
  }

  public static boolean fitsFloats(double[] row) {
    for (double value : row) {
      if ((float) value != value) {
        return false;
      }
    }
    return true;
  }

  public boolean isWeighted() {
    return weights.length > 0;
  }

  public double weight(int point) {
    return weights.length == 0 ? 1 : weights[point];
  }

  /** Each point scaled to length 1. One of length 0 has no direction, and so weighs nothing. */
  public Points directions() {
    if (floats.length > 0) {
      return floatDirections();
    }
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

  private Points floatDirections() {
    double[] factors = new double[size];
    double[] kept = new double[size];
    double[] row = new double[dimensions];
    for (int point = 0; point < size; point++) {
      copyRow(point, row, 0);
      double length = Math.sqrt(DotProduct.of(row, row));
      factors[point] = length > 0 ? 1 / length : 0;
      kept[point] = length > 0 ? weight(point) : 0;
    }
    return new Points(dimensions, values, floats, factors, kept);
  }

  public Points rows(int[] chosen) {
    Builder points = new Builder(dimensions, chosen.length);
    Arrays.stream(chosen).forEach(point -> points.add(row(point), weight(point)));
    return points.build();
  }

  /** The point without the scale of {@link #directions}, if that is kept apart. */
  public double[] unscaledRow(int point) {
    return scales.length == 0 ? row(point) : ofFloats(dimensions, floats, new double[0]).row(point);
  }

  /** The same points in their first so many dimensions, of which there is at least one. */
  public Points leading(int count) {
    return count == dimensions
        ? this
        : of(
            count,
            IntStream.range(0, size).mapToObj(point -> Arrays.copyOf(row(point), count)).toList(),
            weights);
  }

  public int size() {
    return size;
  }

  public int dimensions() {
    return dimensions;
  }

  public double get(int point, int dimension) {
    int at = point * dimensions + dimension;
    return floats.length == 0 ? values[at] : floats[at] * scale(point);
  }

  private double scale(int point) {
    return scales.length == 0 ? 1 : scales[point];
  }

  /** Writes the point's coordinates from {@code out[at]} on. */
  public void copyRow(int point, double[] out, int at) {
    if (floats.length == 0) {
      System.arraycopy(values, point * dimensions, out, at, dimensions);
      return;
    }
    for (int j = 0, first = point * dimensions; j < dimensions; j++) {
      out[at + j] = floats[first + j];
    }
    // Apart, since the JIT compiler makes one loop of both several times slower.
    for (int j = 0; scales.length > 0 && j < dimensions; j++) {
      out[at + j] *= scales[point];
    }
  }

  /** Writes the point as floats, if it is held as such. */
  public boolean copyFloats(int point, float[] out) {
    if (floats.length == 0) {
      return false;
    }
    System.arraycopy(floats, point * dimensions, out, 0, dimensions);
    float scale = (float) scale(point);
    for (int j = 0; scales.length > 0 && j < dimensions; j++) {
      out[j] *= scale;
    }
    return Float.isFinite(scale);
  }

  public double squaredDistance(int first, int second) {
    double sum = 0;
    for (int j = 0; j < dimensions; j++) {
      sum += (get(first, j) - get(second, j)) * (get(first, j) - get(second, j));
    }
    return sum;
  }

  public double[] row(int point) {
    double[] row = new double[dimensions];
    copyRow(point, row, 0);
    return row;
  }

  /** One point at random from each of {@code count} equal stretches; this if it has no more. */
  public Points sample(int count, SplittableRandom random) {
    return size <= count
        ? this
        : rows(
            IntStream.range(0, count)
                .map(i -> (int) random.nextLong((long) i * size / count, (i + 1L) * size / count))
                .toArray());
  }

  /** All rows end to end, which are not to be changed. */
  public double[] values() {
    double[] all = floats.length == 0 ? values : new double[floats.length];
    for (int point = 0; floats.length > 0 && point < size; point++) {
      copyRow(point, all, point * dimensions);
    }
    return all;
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

  /** Takes rows as they come, so that none need be kept. */
  public static final class Builder {
    private final int dimensions;
    private final double[] weights;
    private float[] floats = {};
    private double[] values = {};
    private int size;

    public Builder(int dimensions, int capacity) {
      this.dimensions = dimensions;
      weights = new double[capacity];
    }

    public void add(double[] row, double weight) {
      int length = Math.multiplyExact(weights.length, dimensions);
      floats = size == 0 && fitsFloats(row) ? new float[length] : floats;
      if (floats.length == 0 || !narrow(row)) {
        if (values.length == 0) {
          values = new double[length];
          for (int at = 0; at < size * dimensions; at++) {
            values[at] = floats[at];
          }
          floats = new float[0];
        }
        System.arraycopy(row, 0, values, size * dimensions, dimensions);
      }
      weights[size++] = weight;
    }

    /** False if a value would change. */
    private boolean narrow(double[] row) {
      for (int j = 0, first = size * dimensions; j < row.length; j++) {
        floats[first + j] = (float) row[j];
        if (floats[first + j] != row[j]) {
          return false;
        }
      }
      return true;
    }

    public Points build() {
      int length = size * dimensions;
      return new Points(
          dimensions,
          values.length > length ? Arrays.copyOf(values, length) : values,
          floats.length > length ? Arrays.copyOf(floats, length) : floats,
          new double[0],
          Arrays.copyOf(weights, size));
    }
  }
}
