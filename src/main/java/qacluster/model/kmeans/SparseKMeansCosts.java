package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;
import qacluster.model.SparsePoints;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;

/**
 * The costs of sparse points, from |x − S/n|² = |x|² − 2 x·S/n + |S|²/n² in doubles. Weighing and
 * moving a point touch only its own columns.
 */
final class SparseKMeansCosts implements ConditionalCosts {
  private final SparsePoints points;
  private final ClusterLoss loss;
  private final double[] sums;
  private final double[] squaredSums;
  private final double perUnit;
  private final double[] reciprocalSizes;
  private final double[] dots;
  private final float[] squares;
  private double squaredLength;

  /** Changes {@code sums}, the statistics of {@link SparseKMeans}. */
  SparseKMeansCosts(
      SparsePoints points, ClusterLoss loss, double[] sums, double[] squaredSums, double unit) {
    this.points = points;
    this.loss = loss;
    this.sums = sums;
    this.squaredSums = squaredSums;
    perUnit = 1 / unit;
    reciprocalSizes = Arrays.stream(loss.sizes).map(SparseKMeansCosts::reciprocal).toArray();
    dots = new double[Kernels.padded(squaredSums.length)];
    squares = new float[Kernels.stride(squaredSums.length)];
  }

  private static double reciprocal(double size) {
    return size >= Double.MIN_NORMAL ? 1 / size : 0;
  }

  @Override
  public void costs(int item, int own, float[] out) {
    DistanceKernels.BEST.dotProducts(
        points.columns(),
        points.values(),
        points.start(item),
        points.end(item),
        sums,
        SparseKMeans.ROWS_BEFORE_COLUMNS * dots.length,
        dots);
    squaredLength = points.squaredLength(item);
    for (int c = 0; c < squaredSums.length; c++) {
      double square =
          squaredLength + (squaredSums[c] * reciprocalSizes[c] - 2 * dots[c]) * reciprocalSizes[c];
      squares[c] = (float) (Math.abs(square) * perUnit);
    }
    loss.costs(squares, own, points.weight(item), out);
  }

  @Override
  public void move(int item, int from, int to) {
    add(item, from, -points.weight(item));
    add(item, to, points.weight(item));
  }

  private void add(int item, int cluster, double weight) {
    loss.add(cluster, squares[cluster], weight);
    reciprocalSizes[cluster] = reciprocal(loss.sizes[cluster]);
    squaredSums[cluster] += weight * (2 * dots[cluster] + weight * squaredLength);
    SparseKMeans.addToColumns(points, item, weight, sums, dots.length, cluster);
  }
}
