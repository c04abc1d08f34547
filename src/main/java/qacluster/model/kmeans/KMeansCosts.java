package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.Kernels;

/** Hartigan's exact costs: a point adds n/(n + 1) × its squared distance to a cluster of n. */
final class KMeansCosts implements ConditionalCosts {
  private final Points points;
  private final Standardizer standardizer;
  private final int stride;
  private final double[] sizes;
  private final double[][] means;
  private final float[] centres;
  private final float[] shrinks;
  private final float[] padding;
  private final double[] point;
  private final float[] rounded;

  KMeansCosts(Points points, Standardizer standardizer, int k, double[] moments) {
    this.points = points;
    this.standardizer = standardizer;
    stride = Kernels.stride(k);
    sizes = new double[k];
    means = new double[k][standardizer.axes()];
    centres = new float[standardizer.axes() * stride];
    shrinks = new float[stride];
    padding = new float[stride];
    point = new double[standardizer.axes()];
    rounded = new float[standardizer.axes()];
    Arrays.fill(padding, k, stride, Float.POSITIVE_INFINITY);
    for (int c = 0; c < k; c++) {
      int at = c * Moments.groupLength(points.dimensions());
      for (int axis = 0; axis < point.length && moments[at] > 0; axis++) {
        point[axis] = standardizer.place(axis, moments[at + 1 + standardizer.column(axis)]);
      }
      add(c, moments[at]);
    }
  }

  @Override
  public void costs(int item, int own, float[] out) {
    standardizer.place(points, item, point, rounded);
    Kernels.BEST.squaredDistances(rounded, centres, out);
    float ownDistance = out[own];
    Kernels.BEST.scaleAndShift(out, shrinks, padding);
    out[own] = sizes[own] > 1 ? (float) (ownDistance * sizes[own] / (sizes[own] - 1)) : 0;
  }

  @Override
  public void move(int item, int from, int to) {
    add(from, -1);
    add(to, 1);
  }

  /** Adds {@code copies} of the current point to a cluster. */
  private void add(int cluster, double copies) {
    sizes[cluster] += copies;
    double step = sizes[cluster] == 0 ? 0 : copies / sizes[cluster];
    double[] mean = means[cluster];
    for (int axis = 0; axis < mean.length; axis++) {
      mean[axis] += (point[axis] - mean[axis]) * step;
      centres[axis * stride + cluster] = (float) mean[axis];
    }
    shrinks[cluster] = (float) (sizes[cluster] / (sizes[cluster] + 1));
  }
}
