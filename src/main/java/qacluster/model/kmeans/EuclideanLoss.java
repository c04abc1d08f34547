package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.kernel.Kernels;

/**
 * Hartigan's costs: a point of weight w adds w n/(n + w) × its squared distance to a cluster of
 * weight n.
 */
final class EuclideanLoss extends ClusterLoss {
  /** That factor for a weight of 1. */
  final float[] shrinks;

  private final float[] padding;

  EuclideanLoss(double[] sizes) {
    super(sizes);
    shrinks = new float[Kernels.stride(sizes.length)];
    padding = new float[shrinks.length];
    Arrays.fill(padding, sizes.length, padding.length, Float.POSITIVE_INFINITY);
    for (int c = 0; c < sizes.length; c++) {
      add(c, 0, 0);
    }
  }

  @Override
  float distance(int cluster, float square) {
    return square;
  }

  @Override
  void joiningCosts(float[] squares, double weight, float[] out) {
    Kernels.BEST.scaleAndShift(squares, shrinks, padding, out);
    for (int c = 0; weight != 1 && c < sizes.length; c++) {
      out[c] = joiningCost(c, squares[c], weight);
    }
  }

  @Override
  float joiningCost(int cluster, float square, double weight) {
    return weight == 1
        ? square * shrinks[cluster]
        : (float) (square * weight * sizes[cluster] / (sizes[cluster] + weight));
  }

  @Override
  float leavingGain(int cluster, float square, double weight) {
    return (float) (square * weight * sizes[cluster] / (sizes[cluster] - weight));
  }

  @Override
  void add(int cluster, float square, double weight) {
    sizes[cluster] = sizeAfter(cluster, weight);
    shrinks[cluster] = (float) (sizes[cluster] / (sizes[cluster] + 1));
  }
}
