package qacluster.model.gmm;

import qacluster.model.kernel.Kernels;

/** Full covariances, each held as the inverse M of Λ's Cholesky factor. All steps are O(d²). */
final class FullShapes implements Shapes {
  private static final int LANES = Kernels.LANES;
  private static final int ROW_BLOCK = Kernels.ROW_BLOCK;

  /** Below this, 1 + weight × δᵀΛ⁻¹δ has lost too many digits in floats. */
  private static final double TRUSTED_RATIO = 0.1;

  private final int axes;
  private final int paddedAxes;
  private final int groupLength;
  private final double[][] inverses;
  private final double[] joiningWeights;
  private final float[] matrices;
  private final float[] squares;
  private final float[] scratch;
  private final double[] whitened;
  private final double[] earlierRows;

  FullShapes(int k, int axes) {
    this.axes = axes;
    paddedAxes = (axes + ROW_BLOCK - 1) / ROW_BLOCK * ROW_BLOCK;
    groupLength = blockStart(paddedAxes);
    inverses = new double[k][];
    joiningWeights = new double[k];
    squares = new float[Kernels.stride(k)];
    matrices = new float[squares.length / LANES * groupLength];
    scratch = new float[paddedAxes * LANES];
    whitened = new double[axes];
    earlierRows = new double[axes];
  }

  /** Where the block that holds {@code row} starts in the kernel's layout. */
  private static int blockStart(int row) {
    return Triangle.length(row / ROW_BLOCK) * ROW_BLOCK * ROW_BLOCK * LANES;
  }

  @Override
  public int paddedAxes() {
    return paddedAxes;
  }

  @Override
  public double start(int cluster, double[] scatter, double joiningWeight) {
    double logDeterminant = Triangle.factorize(scatter, axes);
    Triangle.invert(scatter, axes);
    inverses[cluster] = scatter;
    publish(cluster, joiningWeight);
    return logDeterminant;
  }

  @Override
  public void growths(float[] point, float[] centres, float[] out) {
    Kernels.BEST.whitenedSquares(point, centres, matrices, scratch, squares);
    Kernels.BEST.sumOfLogs(squares, 1, 1, out);
  }

  @Override
  public double leavingGrowth(int cluster, double[] offset, double weight) {
    double change = weight * squares[cluster] / joiningWeights[cluster];
    if (1 + change < TRUSTED_RATIO) {
      change = weight * whiten(cluster, offset);
    }
    return Math.log(Math.max(1 + change, Math.ulp(1.0)));
  }

  /** M ← T M, where T inverts the Cholesky factor of I + weight × yyᵀ and y = Mδ. */
  @Override
  public double update(int cluster, double[] offset, double weight, double joiningWeight) {
    whiten(cluster, offset);
    double[] inverse = inverses[cluster];
    double ratio = 1;
    for (int i = 0, at = 0; i < axes; at += ++i) {
      double y = whitened[i];
      double nextRatio = Math.max(ratio + weight * y * y, Math.ulp(1.0));
      double pull = weight * y / ratio;
      double shrink = Math.sqrt(ratio / nextRatio);
      earlierRows[i] = 0;
      for (int j = 0; j <= i; j++) {
        double old = inverse[at + j];
        inverse[at + j] = shrink * (old - pull * earlierRows[j]);
        earlierRows[j] += y * old;
      }
      ratio = nextRatio;
    }
    publish(cluster, joiningWeight);
    return Math.log(ratio);
  }

  private double whiten(int cluster, double[] offset) {
    double[] inverse = inverses[cluster];
    double sumOfSquares = 0;
    for (int i = 0, at = 0; i < axes; at += ++i) {
      double y = 0;
      for (int j = 0; j <= i; j++) {
        y += inverse[at + j] * offset[j];
      }
      whitened[i] = y;
      sumOfSquares += y * y;
    }
    return sumOfSquares;
  }

  /** Copies √joiningWeight × M into the cluster's lane. */
  private void publish(int cluster, double joiningWeight) {
    joiningWeights[cluster] = joiningWeight;
    double scale = Math.sqrt(joiningWeight);
    double[] inverse = inverses[cluster];
    int lane = cluster / LANES * groupLength + cluster % LANES;
    for (int i = 0, at = 0; i < axes; at += ++i) {
      int row = lane + blockStart(i) + i % ROW_BLOCK * LANES;
      for (int j = 0; j <= i; j++) {
        matrices[row + j * ROW_BLOCK * LANES] = (float) (scale * inverse[at + j]);
      }
    }
  }
}
