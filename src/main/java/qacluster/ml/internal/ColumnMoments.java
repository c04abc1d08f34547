package qacluster.ml.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;

/** The mean and spread of each column, passing over NaN. */
public final class ColumnMoments implements Serializable {
  private static final long serialVersionUID = 1L;

  private long rows;
  private long[] counts = {};
  private double[] means = {};
  private double[] squares = {};

  /**
   * Partitions are merged in their own order, so unlike MLlib's summary the result is the same to
   * the last bit in every run.
   */
  public static ColumnMoments of(JavaRDD<Vector> points) {
    ColumnMoments whole = new ColumnMoments();
    points
        .mapPartitions(
            some -> {
              ColumnMoments part = new ColumnMoments();
              some.forEachRemaining(point -> part.add(point.toArray()));
              return List.of(part).iterator();
            })
        .collect()
        .forEach(whole::add);
    return whole;
  }

  public void add(double[] point) {
    widen(point.length);
    rows++;
    for (int i = 0; i < point.length; i++) {
      merge(i, Double.isNaN(point[i]) ? 0 : 1, point[i], 0);
    }
  }

  public void add(ColumnMoments other) {
    widen(other.counts.length);
    rows += other.rows;
    for (int i = 0; i < other.counts.length; i++) {
      merge(i, other.counts[i], other.means[i], other.squares[i]);
    }
  }

  private void widen(int columns) {
    if (counts.length < columns) {
      counts = new long[columns];
      means = new double[columns];
      squares = new double[columns];
    }
  }

  /** The update of Chan, Golub and LeVeque, which stays accurate for values near 1e9. */
  private void merge(int column, long count, double mean, double squared) {
    if (count > 0) {
      double gap = mean - means[column];
      double share = (double) count / (counts[column] + count);
      means[column] += gap * share;
      squares[column] += squared + gap * share * counts[column] * gap;
      counts[column] += count;
    }
  }

  public long rows() {
    return rows;
  }

  public long present(int column) {
    return counts[column];
  }

  /** Empty before the first point; not a copy. */
  public double[] means() {
    return means;
  }

  /** The population standard deviation. */
  public double deviation(int column) {
    return Math.sqrt(squares[column] / (double) counts[column]);
  }

  /** The sample standard deviations over all rows, with the mean in place of NaN. */
  public double[] sampleDeviations() {
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / Math.max(1, rows - 1))).toArray();
  }
}
