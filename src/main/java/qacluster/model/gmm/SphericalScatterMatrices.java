package qacluster.model.gmm;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import qacluster.model.DotProduct;
import qacluster.model.kernel.Kernels;

/** Each Λ is a number times the identity. All steps are O(d). */
final class SphericalScatterMatrices implements ScatterMatrices {
  private final int axes;
  private final int stride;
  private final double[] scatters;
  private final float[] precisions;
  private final float[] squares;
  private final float[] sums;

  SphericalScatterMatrices(int k, int axes) {
    this.axes = axes;
    stride = Kernels.stride(k);
    scatters = new double[k];
    precisions = new float[axes * stride];
    squares = new float[axes * stride];
    sums = new float[stride];
  }

  @Override
  public int paddedAxes() {
    return axes;
  }

  @Override
  public double start(int cluster, double[] scatter, double joiningWeight) {
    scatters[cluster] = Math.max(Arrays.stream(scatter).sum(), Double.MIN_NORMAL);
    publish(cluster, joiningWeight);
    return axes * Math.log(scatters[cluster]);
  }

  @Override
  public void growths(
      int place, float[] point, float[] centres, float @Nullable [] factors, float[] out) {
    Kernels.BEST.scaledSquares(point, centres, precisions, stride, squares);
    Arrays.fill(sums, 0);
    for (int at = 0; at < squares.length; at += stride) {
      Kernels.BEST.sum(sums, 0, squares, at, sums);
    }
    if (factors != null) {
      ScatterMatrices.scale(sums, 0, factors, sums, 0);
    }
    Kernels.BEST.sumOfLogs(sums, 1, 1, out);
    for (int c = 0; c < stride; c++) {
      out[c] *= axes;
    }
  }

  @Override
  public double leavingGrowth(int cluster, double[] offset, double weight) {
    return axes * Math.log(ratio(cluster, offset, weight));
  }

  @Override
  public double update(int cluster, double[] offset, double weight, double joiningWeight) {
    return grow(cluster, ratio(cluster, offset, weight), joiningWeight);
  }

  @Override
  public double addDiagonal(int cluster, double[] diagonal, double joiningWeight) {
    return grow(
        cluster,
        Math.max(1 + StatUtils.sum(diagonal) / scatters[cluster], Math.ulp(1.0)),
        joiningWeight);
  }

  private double grow(int cluster, double ratio, double joiningWeight) {
    scatters[cluster] *= ratio;
    publish(cluster, joiningWeight);
    return axes * Math.log(ratio);
  }

  @Override
  public double precision(int cluster, int axis) {
    return axes / scatters[cluster];
  }

  private double ratio(int cluster, double[] offset, double weight) {
    double square = DotProduct.of(offset, offset);
    return Math.max(1 + weight * square / scatters[cluster], Math.ulp(1.0));
  }

  private void publish(int cluster, double joiningWeight) {
    for (int at = cluster; at < precisions.length; at += stride) {
      precisions[at] = (float) (joiningWeight / scatters[cluster]);
    }
  }
}
