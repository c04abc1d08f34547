package qacluster.cli;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import qacluster.io.input.Input;

/**
 * The mean and spread of each feature, passing over NaN. Partitions are merged in their own order,
 * so unlike MLlib's summary the result is the same to the last bit in every run.
 */
final class ColumnMoments implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] counts;
  private final double[] means;
  private final double[] squares;

  private ColumnMoments(int dimensions) {
    counts = new long[dimensions];
    means = new double[dimensions];
    squares = new double[dimensions];
  }

  static ColumnMoments of(Input input) {
    int dimensions = input.dimensions();
    List<ColumnMoments> parts =
        input
            .rows()
            .select(Input.FEATURES)
            .javaRDD()
            .mapPartitions(
                rows -> {
                  ColumnMoments part = new ColumnMoments(dimensions);
                  rows.forEachRemaining(row -> part.add(row.<Vector>getAs(0).toArray()));
                  return List.of(part).iterator();
                })
            .collect();
    ColumnMoments whole = new ColumnMoments(dimensions);
    for (ColumnMoments part : parts) {
      for (int i = 0; i < dimensions; i++) {
        whole.merge(i, part.counts[i], part.means[i], part.squares[i]);
      }
    }
    return whole;
  }

  private void add(double[] point) {
    for (int i = 0; i < point.length; i++) {
      merge(i, Double.isNaN(point[i]) ? 0 : 1, point[i], 0);
    }
  }

  /** Works on differences from the mean, which stay accurate for values near 1e9. */
  private void merge(int column, long count, double mean, double squared) {
    if (count > 0) {
      double gap = mean - means[column];
      double share = (double) count / (counts[column] + count);
      means[column] += gap * share;
      squares[column] += squared + gap * share * counts[column] * gap;
      counts[column] += count;
    }
  }

  long present(int column) {
    return counts[column];
  }

  double[] means() {
    return means.clone();
  }

  /** The sample standard deviations over {@code rows} rows, with the mean in place of NaN. */
  double[] deviations(long rows) {
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / Math.max(1, rows - 1))).toArray();
  }
}
