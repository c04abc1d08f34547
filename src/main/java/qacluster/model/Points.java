package qacluster.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Dense points, row by row. */
public final class Points implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int dimensions;
  private final double[] values;

  public Points(int dimensions, double[] values) {
    this.dimensions = dimensions;
    this.values = values;
  }

  /** Packs at least one row. */
  public static Points of(List<double[]> rows) {
    int dimensions = rows.get(0).length;
    double[] values = new double[Math.multiplyExact(rows.size(), dimensions)];
    for (int row = 0; row < rows.size(); row++) {
      System.arraycopy(rows.get(row), 0, values, row * dimensions, dimensions);
    }
    return new Points(dimensions, values);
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

  public double[] row(int point) {
    return Arrays.copyOfRange(values, point * dimensions, (point + 1) * dimensions);
  }

  /** One point at random from each of {@code count} equal stretches; this if it has no more. */
  public Points sample(int count, SplittableRandom random) {
    long size = size();
    return size <= count
        ? this
        : of(
            IntStream.range(0, count)
                .mapToObj(i -> row((int) random.nextLong(i * size / count, (i + 1) * size / count)))
                .toList());
  }

  /** All rows end to end; not a copy. */
  public double[] values() {
    return values;
  }
}
