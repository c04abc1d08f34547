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
  private final Points points;
  private final PointTile tile;
  private final Evidence evidence;
  private final SizeCosts sizeCosts;
  private final ScatterMatrices scatters;
  private final FloorCosts floors;
  private final int stride;
  private final double[] sizes;
  private final double[][] means;
  private final double[] logDeterminants;
  private final float[] centres;
  private final double[] offset;

  /** A cluster's cost is base + power × growth: for a weight of 1, and for the current point's. */
  private final Terms unitTerms;

  private final Terms weightedTerms;

  /** For the current point's weight, the factor of δδᵀ over that for a weight of 1. */
  private final float[] factors;

  private record Terms(float[] bases, float[] powers) {
    Terms(int stride) {
      this(new float[stride], new float[stride]);
      Arrays.fill(bases, Float.POSITIVE_INFINITY);
    }
  }

  GaussianCosts(
      Points points,
      Standardizer standardizer,
      Evidence evidence,
      SizeCosts sizeCosts,
      List<GaussianMixture.Posterior> posteriors,
      ScatterMatrices scatters) {
    this.points = points;
    this.evidence = evidence;
    this.sizeCosts = sizeCosts;
    this.scatters = scatters;
    tile = new PointTile(points, standardizer, scatters.paddedAxes(), true);
    int k = posteriors.size();
    stride = Kernels.stride(k);
    floors = new FloorCosts(evidence, scatters, k);
    sizes = new double[k];
    means = new double[k][];
    logDeterminants = new double[k];
    centres = new float[scatters.paddedAxes() * stride];
    offset = new double[standardizer.axes()];
    unitTerms = new Terms(stride);
    weightedTerms = new Terms(stride);
    factors = new float[stride];
    for (int c = 0; c < k; c++) {
      sizes[c] = posteriors.get(c).size();
      means[c] = posteriors.get(c).mean();
      logDeterminants[c] = scatters.start(c, posteriors.get(c).scatter(), factor(c, 1));
      floors.measure(c, sizes[c]);
      publish(c);
    }
  }

  @Override
  public void prepare(int[] items, int count) {
    tile.load(items, count);
    scatters.prepare(tile.rounded, count, centres);
  }

  /** A point without weight is drawn as a newcomer would be. */
  @Override
  public void costs(int item, int own, float[] out) {
    int place = tile.advanceTo(item, this);
    double weight = points.weight(item);
    boolean unit = weight == 1 || weight == 0;
    for (int c = 0; !unit && c < sizes.length; c++) {
      setTerms(weightedTerms, c, weight);
      factors[c] = (float) (factor(c, weight) / factor(c, 1));
    }
    Terms terms = unit ? unitTerms : weightedTerms;
    scatters.growths(place, tile.rounded(), centres, unit ? null : factors, out);
    Kernels.BEST.scaleAndShift(out, terms.powers, terms.bases, out);
    if (own != UNASSIGNED && weight > 0) {
      double rest = Math.max(0, sizes[own] - weight);
      double growth = scatters.leavingGrowth(own, offsetFrom(own), factor(own, -weight));
      out[own] =
          (float)
              (sizeCosts.joining(rest, weight)
                  + weight * (logDeterminants[own] / 2 + floors.leaving[own])
                  - evidence.freedom(rest) / 2 * growth);
    }
  }

  @Override
  public void move(int item, int from, int to) {
    change(from, -points.weight(item));
    change(to, points.weight(item));
  }

  private void change(int cluster, double weight) {
    double factor = factor(cluster, weight);
    sizes[cluster] = Math.max(0, sizes[cluster] + weight);
    logDeterminants[cluster] +=
        scatters.update(cluster, offsetFrom(cluster), factor, factor(cluster, 1));
    logDeterminants[cluster] += floors.change(cluster, weight, sizes[cluster]);
    double step = weight / (evidence.kappa + sizes[cluster]);
    for (int axis = 0; axis < offset.length; axis++) {
      means[cluster][axis] += step * offset[axis];
    }
    publish(cluster);
  }

  private double factor(int cluster, double weight) {
    return evidence.scatterFactor(sizes[cluster], weight);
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
    setTerms(unitTerms, cluster, 1);
  }

  private void setTerms(Terms terms, int cluster, double weight) {
    terms.powers[cluster] = (float) (evidence.freedom(sizes[cluster] + weight) / 2);
    terms.bases[cluster] =
        (float)
            (sizeCosts.joining(sizes[cluster], weight)
                + weight * (logDeterminants[cluster] / 2 + floors.joining[cluster]));
  }
}
