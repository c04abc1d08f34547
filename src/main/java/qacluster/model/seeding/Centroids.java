package qacluster.model.seeding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/** Weighted means in standardized coordinates. */
final class Centroids {
  private final float[][] means;
  private final double[] sizes;
  private final Panels panels;
  private final float[] distances;

  private Centroids(float[][] means, double[] sizes) {
    this.means = means;
    this.sizes = sizes;
    panels = new Panels(means.length, means[0].length);
    distances = new float[panels.stride()];
    for (int c = 0; c < means.length; c++) {
      panels.set(c, means[c]);
    }
  }

  static Centroids of(Points points, Labels labels, int count, Standardizer standardizer) {
    double[] moments = Moments.of(points, labels, count);
    float[][] means = new float[count][standardizer.axes()];
    double[] sizes = new double[count];
    for (int c = 0; c < count; c++) {
      int at = c * Moments.groupLength(points.dimensions());
      sizes[c] = moments[at];
      standardizer.placeMean(moments, at, means[c]);
    }
    return new Centroids(means, sizes);
  }

  Labels nearest(Points points, Standardizer standardizer) {
    Labels labels = Labels.zeros(points.size(), means.length);
    int tile = DistanceKernels.TILE;
    double[] exact = new double[standardizer.axes()];
    float[][] placed = new float[tile][standardizer.axes()];
    float[][] rows = new float[tile][panels.stride()];
    for (int first = 0; first < points.size(); first += tile) {
      int count = Math.min(tile, points.size() - first);
      for (int at = 0; at < count; at++) {
        standardizer.placeRounded(points, first + at, exact, placed[at]);
      }
      DistanceKernels.BEST.squaredDistances(placed, panels, rows);
      for (int at = 0; at < count; at++) {
        Arrays.fill(rows[at], means.length, rows[at].length, Float.POSITIVE_INFINITY);
        labels.set(first + at, Kernels.BEST.argmin(rows[at], 0));
      }
    }
    return labels;
  }

  /** Ward's method: each merge is the one that adds least to the sum of squares. Spoils this. */
  Centroids mergedInto(int k) {
    BitSet alive = new BitSet();
    alive.set(0, means.length);
    int[] partners = new int[means.length];
    double[] costs = new double[means.length];
    // No merge makes another cheaper, so an old cost is a lower bound, and is renewed when it is
    // the least.
    PriorityQueue<Integer> cheapest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(c -> costs[c]).thenComparingInt(c -> c));
    alive.stream().forEach(cheapest::add);
    for (int left = means.length; left > k; ) {
      int c = cheapest.remove();
      if (alive.get(c)) {
        double bound = costs[c];
        findPartner(c, alive, partners, costs);
        if (costs[c] <= bound) {
          absorb(c, partners[c]);
          alive.clear(partners[c]);
          left--;
        }
        cheapest.add(c);
      }
    }
    return new Centroids(
        alive.stream().mapToObj(c -> means[c]).toArray(float[][]::new),
        alive.stream().mapToDouble(c -> sizes[c]).toArray());
  }

  private void findPartner(int c, BitSet alive, int[] partners, double[] costs) {
    DistanceKernels.BEST.squaredDistances(means[c], panels, distances);
    costs[c] = Double.POSITIVE_INFINITY;
    for (int other = alive.nextSetBit(0); other >= 0; other = alive.nextSetBit(other + 1)) {
      double cost =
          distances[other]
              * sizes[c]
              * sizes[other]
              / Math.max(Double.MIN_NORMAL, sizes[c] + sizes[other]);
      if (other != c && cost < costs[c]) {
        costs[c] = cost;
        partners[c] = other;
      }
    }
  }

  private void absorb(int c, int other) {
    sizes[c] += sizes[other];
    float step = (float) (sizes[other] / Math.max(Double.MIN_NORMAL, sizes[c]));
    for (int axis = 0; axis < means[c].length; axis++) {
      means[c][axis] += (means[other][axis] - means[c][axis]) * step;
    }
    panels.set(c, means[c]);
  }
}
