package qacluster.model.gmm;

import org.jspecify.annotations.Nullable;
import qacluster.model.ConditionalCosts;
import qacluster.model.kernel.Kernels;

/** Full covariances, each held as the inverse M of Λ's Cholesky factor. All steps are O(d²). */
final class FullScatterMatrices implements ScatterMatrices {
  private static final int LANES = Kernels.LANES;
  private static final int ROW_BLOCK = Kernels.ROW_BLOCK;

  /** Below this, 1 + weight × δᵀΛ⁻¹δ has lost too many digits in floats. */
  private static final double TRUSTED_RATIO = 0.1;

  private final int axes;
  private final int paddedAxes;
  private final int groupLength;
  private final int width;

  /** Square, with {@link #paddedAxes} rows of {@link #width}. */
  private final double[][] inverses;

  private final double[] joiningWeights;
  private final float[] matrices;
  private final float[][] tileSquares;

  /** How many rows of {@link #tileSquares} are right. A move spoils them all. */
  private int measured;

  private boolean moved;
  private float[] squares;
  private final float[] scaled;
  private final float[] scratch;
  private final double[] whitened;
  private final double[] pulls;
  private final double[] shrinks;

  FullScatterMatrices(int k, int axes) {
    this.axes = axes;
    paddedAxes = (axes + ROW_BLOCK - 1) / ROW_BLOCK * ROW_BLOCK;
    groupLength = Triangle.length(paddedAxes / ROW_BLOCK) * ROW_BLOCK * ROW_BLOCK * LANES;
    width = Kernels.padded(paddedAxes);
    inverses = new double[k][paddedAxes * width];
    joiningWeights = new double[k];
    tileSquares = new float[ConditionalCosts.TILE][Kernels.stride(k)];
    squares = tileSquares[0];
    scaled = new float[squares.length];
    matrices = new float[squares.length / LANES * groupLength];
    scratch = new float[2 * paddedAxes * LANES];
    whitened = new double[paddedAxes];
    pulls = new double[paddedAxes];
    shrinks = new double[paddedAxes];
  }

  @Override
  public int paddedAxes() {
    return paddedAxes;
  }

  @Override
  public double start(int cluster, double[] scatter, double joiningWeight) {
    double logDeterminant = Triangle.factorize(scatter, axes);
    Triangle.invert(scatter, axes);
    for (int i = 0; i < axes; i++) {
      System.arraycopy(scatter, Triangle.length(i), inverses[cluster], i * width, i + 1);
    }
    publish(cluster, joiningWeight);
    return logDeterminant;
  }

  /** Only while moves are rare. Each group of matrices then stays in the cache for a whole tile. */
  @Override
  public void prepare(float[][] points, int count, float[] centres) {
    measured = moved ? 0 : count & ~1;
    moved = false;
    for (int first = 0; first < squares.length; first += LANES) {
      for (int place = 0; place < measured; place += 2) {
        Kernels.BEST.whitenedSquares(
            points[place],
            points[place + 1],
            first,
            centres,
            matrices,
            scratch,
            tileSquares[place],
            tileSquares[place + 1]);
      }
    }
  }

  @Override
  public void growths(
      int place, float[] point, float[] centres, float @Nullable [] factors, float[] out) {
    squares = tileSquares[place];
    if (place >= measured) {
      Kernels.BEST.whitenedSquares(point, centres, matrices, scratch, squares);
    }
    if (factors != null) {
      ScatterMatrices.scale(squares, 0, factors, scaled, 0);
    }
    Kernels.BEST.sumOfLogs(factors == null ? squares : scaled, 1, 1, out);
  }

  @Override
  public double leavingGrowth(int cluster, double[] offset, double weight) {
    double change = weight * squares[cluster] / joiningWeights[cluster];
    if (1 + change < TRUSTED_RATIO) {
      change = weight * whiten(cluster, offset);
    }
    return Math.log(Math.max(1 + change, Math.ulp(1.0)));
  }

  @Override
  public double precision(int cluster, int axis) {
    double sum = 0;
    for (int row = axis; row < axes; row++) {
      sum += inverses[cluster][row * width + axis] * inverses[cluster][row * width + axis];
    }
    return sum;
  }

  @Override
  public double update(int cluster, double[] offset, double weight, double joiningWeight) {
    whiten(cluster, offset);
    double growth = addWhitened(cluster, weight);
    publish(cluster, joiningWeight);
    return growth;
  }

  /** An axis at a time, whose whitened form is a column of M. */
  @Override
  public double addDiagonal(int cluster, double[] diagonal, double joiningWeight) {
    double growth = 0;
    for (int axis = 0; axis < axes; axis++) {
      for (int row = 0; row < axes; row++) {
        whitened[row] = row < axis ? 0 : inverses[cluster][row * width + axis];
      }
      growth += addWhitened(cluster, diagonal[axis]);
    }
    publish(cluster, joiningWeight);
    return growth;
  }

  /** M ← T M, where T inverts the Cholesky factor of I + weight × yyᵀ and y = Mδ. */
  private double addWhitened(int cluster, double weight) {
    measured = 0;
    moved = true;
    double ratio = 1;
    for (int i = 0; i < axes; i++) {
      double y = whitened[i];
      double nextRatio = Math.max(ratio + weight * y * y, Math.ulp(1.0));
      pulls[i] = weight * y / ratio;
      shrinks[i] = Math.sqrt(ratio / nextRatio);
      ratio = nextRatio;
    }
    Kernels.BEST.eliminate(inverses[cluster], whitened, pulls, shrinks);
    return Math.log(ratio);
  }

  /** A block of rows at a time, since one row's sum would wait for each addition. */
  private double whiten(int cluster, double[] offset) {
    double[] inverse = inverses[cluster];
    double sumOfSquares = 0;
    for (int i = 0; i < axes; i += ROW_BLOCK) {
      double y0 = 0;
      double y1 = 0;
      double y2 = 0;
      double y3 = 0;
      for (int j = 0, end = Math.min(i + ROW_BLOCK, axes); j < end; j++) {
        y0 += inverse[i * width + j] * offset[j];
        y1 += inverse[(i + 1) * width + j] * offset[j];
        y2 += inverse[(i + 2) * width + j] * offset[j];
        y3 += inverse[(i + 3) * width + j] * offset[j];
      }
      whitened[i] = y0;
      whitened[i + 1] = y1;
      whitened[i + 2] = y2;
      whitened[i + 3] = y3;
      sumOfSquares = sumOfSquares + y0 * y0 + y1 * y1 + y2 * y2 + y3 * y3;
    }
    return sumOfSquares;
  }

  /** Copies √joiningWeight × M into the cluster's lane. */
  private void publish(int cluster, double joiningWeight) {
    joiningWeights[cluster] = joiningWeight;
    double scale = Math.sqrt(joiningWeight);
    double[] inverse = inverses[cluster];
    int at = cluster / LANES * groupLength + cluster % LANES;
    for (int i = 0; i < axes; i += ROW_BLOCK) {
      for (int j = 0; j < i + ROW_BLOCK; j++, at += ROW_BLOCK * LANES) {
        matrices[at] = (float) (scale * inverse[i * width + j]);
        matrices[at + LANES] = (float) (scale * inverse[(i + 1) * width + j]);
        matrices[at + 2 * LANES] = (float) (scale * inverse[(i + 2) * width + j]);
        matrices[at + 3 * LANES] = (float) (scale * inverse[(i + 3) * width + j]);
      }
    }
  }
}
