package qacluster.model.gmm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qacluster.model.kernel.Kernels;

/** Diagonal covariances. All steps are O(d). */
final class DiagonalScatterMatrices implements ScatterMatrices {
  /** A running product outside [1/this, this] is turned into a logarithm before it overflows. */
  private static final double PRODUCT_RANGE = 1e200;

  private final int axes;
  private final int stride;
  private final double[][] scatters;
  private final float[] precisions;
  private final float[] squares;

  DiagonalScatterMatrices(int k, int axes) {
    this.axes = axes;
    stride = Kernels.stride(k);
    scatters = new double[k][];
    precisions = new float[axes * stride];
    squares = new float[axes * stride];
  }

  @Override
  public int paddedAxes() {
    return axes;
  }

  @Override
  public double start(int cluster, double[] scatter, double joiningWeight) {
    scatters[cluster] = scatter;
    publish(cluster, joiningWeight);
    return Arrays.stream(scatter).map(Math::log).sum();
  }

  @Override
  public void growths(
      int place, float[] point, float[] centres, float @Nullable [] factors, float[] out) {
    Kernels.BEST.scaledSquares(point, centres, precisions, stride, squares);
    for (int at = 0; factors != null && at < squares.length; at += stride) {
      ScatterMatrices.scale(squares, at, factors, squares, at);
    }
    Kernels.BEST.sumOfLogs(squares, 1, axes, out);
  }

  @Override
  public double leavingGrowth(int cluster, double[] offset, double weight) {
    double growth = 0;
    double product = 1;
    for (int axis = 0; axis < axes; axis++) {
      product *= ratio(scatters[cluster][axis], offset[axis], weight);
      if (product > PRODUCT_RANGE || product < 1 / PRODUCT_RANGE) {
        growth += Math.log(product);
        product = 1;
      }
    }
    return growth + Math.log(product);
  }

  @Override
  public double update(int cluster, double[] offset, double weight, double joiningWeight) {
    double growth = leavingGrowth(cluster, offset, weight);
    double[] scatter = scatters[cluster];
    for (int axis = 0; axis < axes; axis++) {
      scatter[axis] *= ratio(scatter[axis], offset[axis], weight);
    }
    publish(cluster, joiningWeight);
    return growth;
  }

  @Override
  public double addDiagonal(int cluster, double[] diagonal, double joiningWeight) {
    double growth = 0;
    for (int axis = 0; axis < axes; axis++) {
      double ratio = ratio(scatters[cluster][axis], 1, diagonal[axis]);
      scatters[cluster][axis] *= ratio;
      growth += Math.log(ratio);
    }
    publish(cluster, joiningWeight);
    return growth;
  }

  @Override
  public double precision(int cluster, int axis) {
    return 1 / scatters[cluster][axis];
  }

  private static double ratio(double scatter, double offset, double weight) {
    return Math.max(1 + weight * offset * offset / scatter, Math.ulp(1.0));
  }

  private void publish(int cluster, double joiningWeight) {
    for (int axis = 0; axis < axes; axis++) {
      precisions[axis * stride + cluster] = (float) (joiningWeight / scatters[cluster][axis]);
    }
  }
}
