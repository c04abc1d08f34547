package qacluster.model.gmm;

import java.util.Arrays;
import qacluster.model.kernel.Kernels;

/**
 * Estimates in floats a point's Mahalanobis distance from every Gaussian, and bounds their error.
 * Thread-safe.
 */
final class MahalanobisScreen {
  private static final int LANES = Kernels.LANES;
  private static final int ROW_BLOCK = Kernels.ROW_BLOCK;
  private static final double UNDERFLOW = 1e-15;

  private final int stride;
  private final int paddedAxes;
  private final boolean diagonal;
  private final double rounding;
  private final double[] origin;
  private final double[] scales;

  /** Axis by axis, a row of clusters. */
  private final float[] centres;

  /**
   * The whitening matrices as {@link Kernels#whitenedSquares} takes them, or their diagonals laid
   * out as the centres.
   */
  private final float[] matrices;

  private final double[] centreNorms;
  private final double[] matrixNorms;

  /** The squared distances of one point. */
  final class Distances {
    private final float[] squares;
    private final double pointNorm;

    private Distances(float[] squares, double pointNorm) {
      this.squares = squares;
      this.pointNorm = pointNorm;
    }

    double square(int cluster) {
      return squares[cluster];
    }

    /** How far {@link #square} is off at most; infinite or NaN where floats overflow. */
    double error(int cluster) {
      double distance = Math.sqrt(squares[cluster]);
      double shift =
          rounding * (matrixNorms[cluster] * (pointNorm + centreNorms[cluster]) + distance)
              + UNDERFLOW;
      return shift * (2 * distance + shift);
    }
  }

  /** Floats are most exact near the mean of {@code central}. */
  MahalanobisScreen(GaussianDensity[] densities, GaussianDensity central) {
    origin = central.mean;
    stride = Kernels.stride(densities.length);
    paddedAxes = (origin.length + ROW_BLOCK - 1) / ROW_BLOCK * ROW_BLOCK;
    diagonal = Arrays.stream(densities).allMatch(GaussianDensity::isDiagonal);
    rounding = (origin.length + 8) * 0x1p-23;
    scales = new double[origin.length];
    for (GaussianDensity density : densities) {
      for (int i = 0; i < density.columns.length; i++) {
        scales[density.columns[i]] = Math.max(scales[density.columns[i]], density.deviations[i]);
      }
    }
    centres = new float[paddedAxes * stride];
    matrices = new float[stride * (diagonal ? paddedAxes : blockStart(paddedAxes))];
    centreNorms = new double[densities.length];
    matrixNorms = new double[densities.length];
    for (int c = 0; c < densities.length; c++) {
      float[] centre = rounded(densities[c].mean);
      for (int axis = 0; axis < paddedAxes; axis++) {
        centres[axis * stride + c] = centre[axis];
      }
      centreNorms[c] = norm(centre);
      matrixNorms[c] = storeMatrix(c, densities[c]) + UNDERFLOW;
    }
  }

  /** Returns a bound on how much the matrix stretches an error. */
  private double storeMatrix(int cluster, GaussianDensity density) {
    double[] inverse = density.isDiagonal() ? null : density.inverseFactor();
    double squares = 0;
    for (int i = 0; i < density.columns.length; i++) {
      for (int j = inverse == null ? i : 0; j <= i; j++) {
        double entry =
            (inverse == null ? 1 : inverse[Triangle.length(i) + j])
                * (scales[density.columns[j]] / density.deviations[j]);
        matrices[position(cluster, density.columns[i], density.columns[j])] = (float) entry;
        squares = inverse == null ? Math.max(squares, entry * entry) : squares + entry * entry;
      }
    }
    return Math.sqrt(squares);
  }

  private int position(int cluster, int row, int column) {
    if (diagonal) {
      return row * stride + cluster;
    }
    int cell = blockStart(row) + column * ROW_BLOCK + row % ROW_BLOCK;
    return (cluster / LANES * blockStart(paddedAxes) + cell) * LANES + cluster % LANES;
  }

  /** The cells of one matrix that come before the block of this row. */
  private static int blockStart(int row) {
    return Triangle.length(row / ROW_BLOCK) * ROW_BLOCK * ROW_BLOCK;
  }

  Distances measure(double[] point) {
    float[] rounded = rounded(point);
    float[] squares = new float[stride];
    if (diagonal) {
      for (int axis = 0; axis < origin.length; axis++) {
        for (int c = 0, at = axis * stride; c < centreNorms.length; c++) {
          float whitened = (rounded[axis] - centres[at + c]) * matrices[at + c];
          squares[c] += whitened * whitened;
        }
      }
    } else {
      Kernels.BEST.whitenedSquares(
          rounded, centres, matrices, new float[paddedAxes * LANES], squares);
    }
    return new Distances(squares, norm(rounded));
  }

  private float[] rounded(double[] point) {
    float[] rounded = new float[paddedAxes];
    for (int axis = 0; axis < origin.length; axis++) {
      rounded[axis] = scales[axis] == 0 ? 0 : (float) ((point[axis] - origin[axis]) / scales[axis]);
    }
    return rounded;
  }

  private static double norm(float[] vector) {
    double squares = 0;
    for (double value : vector) {
      squares += value * value;
    }
    return Math.sqrt(squares) + UNDERFLOW;
  }
}
