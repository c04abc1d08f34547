package qacluster.model.gmm;

import java.util.Arrays;
import java.util.List;
import qacluster.model.ConditionalCosts;
import qacluster.model.PointTile;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.Kernels;

/**
 * The collapsed conditional of a point: a Student-t density for each cluster. The cost of its own
 * cluster follows from the determinant lemma, so a point that stays changes nothing.
 */
final class GaussianCosts implements ConditionalCosts {
  private static final int REMEMBERED_SIZES = 2048;

  private final PointTile tile;
  private final GaussianPrior prior;
  private final ScatterMatrices scatters;
  private final int stride;
  private final int[] sizes;
  private final double[][] means;
  private final double[] logDeterminants;
  private final float[] centres;
  private final float[] powers;
  private final float[] baseCosts;

  private final double[] offset;
  private final int[] rememberedSizes = new int[REMEMBERED_SIZES];
  private final double[] joiningCosts = new double[REMEMBERED_SIZES];

  GaussianCosts(
      Points points,
      Standardizer standardizer,
      GaussianPrior prior,
      List<GaussianMixture.Posterior> posteriors,
      ScatterMatrices scatters) {
    tile = new PointTile(points, standardizer, scatters.paddedAxes());
    this.prior = prior;
    this.scatters = scatters;
    int k = posteriors.size();
    stride = Kernels.stride(k);
    sizes = new int[k];
    means = new double[k][];
    logDeterminants = new double[k];
    centres = new float[scatters.paddedAxes() * stride];
    powers = new float[stride];
    baseCosts = new float[stride];

    offset = new double[standardizer.axes()];
    Arrays.fill(baseCosts, Float.POSITIVE_INFINITY);
    Arrays.fill(rememberedSizes, -1);
    for (int c = 0; c < k; c++) {
      sizes[c] = (int) posteriors.get(c).size();
      means[c] = posteriors.get(c).mean();
      logDeterminants[c] = scatters.start(c, posteriors.get(c).scatter(), weight(c, 1));
      publish(c);
    }
  }

  @Override
  public void prepare(int[] items, int count) {
    tile.load(items, count);
    scatters.prepare(tile.rounded, count, centres);
  }

  @Override
  public void costs(int item, int own, float[] out) {
    int place = tile.advanceTo(item, this);
    scatters.growths(place, tile.rounded(), centres, out);
    Kernels.BEST.scaleAndShift(out, powers, baseCosts, out);
    if (own == UNASSIGNED) {
      return;
    }
    double growth = scatters.leavingGrowth(own, offsetFrom(own), weight(own, -1));
    double power = prior.freedom(offset.length, sizes[own] - 1) / 2;
    out[own] = (float) (joiningCost(sizes[own] - 1) + logDeterminants[own] / 2 - power * growth);
  }

  @Override
  public void move(int item, int from, int to) {
    change(from, -1);
    change(to, 1);
  }

  private void change(int cluster, int sign) {
    double weight = weight(cluster, sign);
    sizes[cluster] += sign;
    logDeterminants[cluster] +=
        scatters.update(cluster, offsetFrom(cluster), weight, weight(cluster, 1));
    double step = sign / (prior.kappa + sizes[cluster]);
    for (int axis = 0; axis < offset.length; axis++) {
      means[cluster][axis] += step * offset[axis];
    }
    publish(cluster);
  }

  /** The factor of δδᵀ in Λ when a point joins (sign 1) or leaves (sign −1). */
  private double weight(int cluster, int sign) {
    return sign * (prior.kappa + sizes[cluster]) / (prior.kappa + (sizes[cluster] + sign));
  }

  private double[] offsetFrom(int cluster) {
    double[] point = tile.exact();
    double[] mean = means[cluster];
    for (int axis = 0; axis < offset.length; axis++) {
      offset[axis] = point[axis] - mean[axis];
    }
    return offset;
  }

  private void publish(int cluster) {
    for (int axis = 0; axis < offset.length; axis++) {
      centres[axis * stride + cluster] = (float) means[cluster][axis];
    }
    powers[cluster] = (float) (prior.freedom(offset.length, sizes[cluster] + 1) / 2);
    baseCosts[cluster] = (float) (joiningCost(sizes[cluster]) + logDeterminants[cluster] / 2);
  }

  private double joiningCost(int size) {
    int slot = size % REMEMBERED_SIZES;
    if (rememberedSizes[slot] != size) {
      rememberedSizes[slot] = size;
      joiningCosts[slot] = prior.joiningCost(offset.length, size);
    }
    return joiningCosts[slot];
  }
}
