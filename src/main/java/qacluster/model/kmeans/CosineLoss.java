package qacluster.model.kmeans;

import java.util.Arrays;

/**
 * A cluster of unit vectors with weight n and sum S costs n − |S|. A point x of weight w turns |S|²
 * into (|S| + w)² − 2 w g, where the gap g = |S| − x·S is n (|x − mean|² − (1 − |mean|)²) / 2. No
 * step subtracts lengths, so tight clusters keep their precision in floats.
 */
final class CosineLoss extends ClusterLoss {
  private final double[] scatters;
  private final double unit;

  /** For each cluster: n, |S|, and (1 − |mean|)² in the unit. */
  private final float[] roundedSizes;

  private final float[] lengths;
  private final float[] deficits;

  CosineLoss(double[] sizes, double[] scatters, double unit) {
    super(sizes);
    this.scatters = scatters;
    this.unit = unit;
    roundedSizes = new float[sizes.length];
    lengths = new float[sizes.length];
    deficits = new float[sizes.length];
    for (int c = 0; c < sizes.length; c++) {
      publish(c);
    }
  }

  @Override
  float distance(int cluster, float square) {
    return lengths[cluster] > 0
        ? twiceGap(cluster, square) / (2 * lengths[cluster])
        : (float) (1 / unit);
  }

  @Override
  void joiningCosts(float[] squares, double weight, float[] out) {
    for (int c = 0; c < lengths.length; c++) {
      out[c] = joiningCost(c, squares[c], weight);
    }
    Arrays.fill(out, lengths.length, out.length, Float.POSITIVE_INFINITY);
  }

  @Override
  float joiningCost(int cluster, float square, double weight) {
    float w = Math.max((float) weight, Float.MIN_NORMAL);
    float loss = w * twiceGap(cluster, square);
    float aligned = lengths[cluster] + w;
    return loss / (aligned + (float) Math.sqrt(Math.abs(aligned * aligned - (float) unit * loss)));
  }

  @Override
  float leavingGain(int cluster, float square, double weight) {
    double loss = weight * Math.max(0, twiceGap(cluster, square));
    double aligned = lengths[cluster] - weight;
    double rest = Math.sqrt(aligned * aligned + unit * loss);
    return (float) (aligned > 0 ? loss / (rest + aligned) : (rest - aligned) / unit);
  }

  private float twiceGap(int cluster, float square) {
    return roundedSizes[cluster] * (square - deficits[cluster]);
  }

  @Override
  void add(int cluster, float square, double weight) {
    double size = sizeAfter(cluster, weight);
    scatters[cluster] =
        size == 0
            ? 0
            : Math.max(0, scatters[cluster] + unit * square * weight * sizes[cluster] / size);
    sizes[cluster] = size;
    publish(cluster);
  }

  private void publish(int cluster) {
    double length = Distance.meanLength(sizes[cluster], scatters[cluster]);
    roundedSizes[cluster] = (float) sizes[cluster];
    lengths[cluster] = (float) (sizes[cluster] * length);
    deficits[cluster] = (float) ((1 - length) * (1 - length) / unit);
  }
}
