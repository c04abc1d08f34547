package qacluster.prepare.stats;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Some rows of a table on the driver, from which the preparation is chosen.
 *
 * @param points with NaN for a missing value
 * @param weights all above 0
 */
public record PointSample(double[][] points, double[] weights) {
  /** The part at each end of a column that could be stray rows. */
  private static final double TRIMMED = 0.02;

  private static final double CENTRAL = 0.9;

  public int dimensions() {
    return points.length == 0 ? 0 : points[0].length;
  }

  /** Of a value of each row, at these parts of the weight. NaN if no row has one. */
  public double[] quantiles(ToDoubleFunction<double[]> value, double... parts) {
    double[] values = Stream.of(points).mapToDouble(value).toArray();
    double[] passed = weights.clone();
    MathArrays.sortInPlace(values, passed);
    // NaN is sorted last.
    int known = (int) Arrays.stream(values).filter(own -> !Double.isNaN(own)).count();
    for (int at = 1; at < known; at++) {
      passed[at] += passed[at - 1];
    }
    return Arrays.stream(parts)
        .map(
            part -> {
              int at =
                  known == 0 ? 0 : Arrays.binarySearch(passed, 0, known, part * passed[known - 1]);
              return values[at < 0 ? -at - 1 : at];
            })
        .toArray();
  }

  public double median(int column) {
    return quantiles(point -> point[column], 0.5)[0];
  }

  /**
   * The range of a column's central values. If most rows tie, that of the central ones among its
   * different values counts. Stray rows change neither.
   */
  public double spread(int column) {
    double[] ends = quantiles(point -> point[column], (1 - CENTRAL) / 2, (1 + CENTRAL) / 2);
    double[] distinct =
        Stream.of(points)
            .mapToDouble(point -> point[column])
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .toArray();
    int last = distinct.length - 1;
    return last < 1
        ? 0
        : Math.max(ends[1] - ends[0], distinct[Math.max(1, 3 * last / 4)] - distinct[last / 4]);
  }

  /** Without the extremes of each column, so that a few stray rows make no tail. */
  public ColumnTails tails() {
    double[][] ends =
        IntStream.range(0, dimensions())
            .mapToObj(column -> quantiles(point -> point[column], TRIMMED, 1 - TRIMMED))
            .toArray(double[][]::new);
    ColumnTails tails = new ColumnTails(dimensions());
    for (int row = 0; row < points.length; row++) {
      double[] point = points[row].clone();
      Arrays.setAll(
          point, j -> point[j] >= ends[j][0] && point[j] <= ends[j][1] ? point[j] : Double.NaN);
      tails.add(point, weights[row]);
    }
    return tails;
  }
}
