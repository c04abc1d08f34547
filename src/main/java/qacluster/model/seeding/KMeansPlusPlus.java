package qacluster.model.seeding;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * Seeds among some points. They are drawn by k-means++ (Arthur and Vassilvitskii), and then further
 * draws each replace a seed if that lowers the sum of squares (Lattanzi and Sohler, 2019). Those
 * swaps are what finds a small, distant cluster.
 */
final class KMeansPlusPlus {
  private static final int TILE = DistanceKernels.TILE;

  private final int k;
  private final int size;
  private final Panels points;
  private final double[] weights;
  private final Panels seeds;
  private final SplittableRandom random;

  /** Each point's two nearest seeds, and its squared distances to them. */
  private final int[] nearest;

  private final int[] second;
  private final float[] toNearest;
  private final float[] toSecond;

  private final int[] drawn = new int[TILE];
  private final float[] drawnWeights = new float[TILE];
  private final float[][] candidates;
  private final float[][] distances;
  private final double[] cumulative;
  private final double[] removalCosts;
  private final float[] point;
  private final float[] toSeeds;

  private KMeansPlusPlus(
      Panels points, double[] weights, int axes, int k, SplittableRandom random) {
    this.weights = weights;
    this.k = k;
    this.random = random;
    size = weights.length;
    this.points = points;
    seeds = new Panels(k, axes);
    nearest = new int[size];
    second = new int[size];
    toNearest = new float[size];
    toSecond = new float[size];
    Arrays.fill(toNearest, Float.MAX_VALUE);
    Arrays.fill(toSecond, Float.MAX_VALUE);
    candidates = new float[TILE][axes];
    distances = new float[TILE][points.stride()];
    cumulative = new double[size];
    removalCosts = new double[k];
    point = new float[axes];
    toSeeds = new float[seeds.stride()];
  }

  /** The nearest of k seeds, for each of some weighted points. */
  static int[] nearestSeeds(
      Panels points, double[] weights, int axes, int k, int swaps, SplittableRandom random) {
    KMeansPlusPlus seeding = new KMeansPlusPlus(points, weights, axes, k, random);
    seeding.drawSeeds();
    seeding.trySwaps(swaps);
    return seeding.nearest;
  }

  /** A tile is drawn at once, so each candidate is kept with the chance that it still has. */
  private void drawSeeds() {
    for (int seed = 0; seed < k; ) {
      drawCandidates();
      for (int at = 0; at < TILE && seed < k; at++) {
        if (at == 0
            || (seed > 1 && random.nextFloat() * drawnWeights[at] <= toNearest[drawn[at]])) {
          seeds.set(seed, candidates[at]);
          for (int i = 0; i < size; i++) {
            offer(i, seed, distances[at][i]);
          }
          seed++;
        }
      }
    }
  }

  private void trySwaps(int count) {
    addUpRemovalCosts();
    for (int tried = 0; tried < count; tried += TILE) {
      drawCandidates();
      for (int at = 0; at < TILE; at++) {
        int replaced = seedToReplace(distances[at]);
        if (replaced >= 0) {
          replace(replaced, at);
        }
      }
    }
  }

  /** In proportion to their weighted squared distances from the seeds. */
  private void drawCandidates() {
    double total = 0;
    for (int i = 0; i < size; i++) {
      cumulative[i] = total += weights[i] * toNearest[i];
    }
    for (int at = 0; at < TILE; at++) {
      int found = Arrays.binarySearch(cumulative, random.nextDouble() * total);
      drawn[at] = Math.min(found < 0 ? -found - 1 : found, size - 1);
      drawnWeights[at] = toNearest[drawn[at]];
      points.get(drawn[at], candidates[at]);
    }
    DistanceKernels.BEST.squaredDistances(candidates, points, distances);
  }

  /** The seed whose swap for a candidate gains most, or −1 if none gains. */
  private int seedToReplace(float[] toCandidate) {
    double[] costs = removalCosts.clone();
    double gain = 0;
    for (int i = 0; i < size; i++) {
      if (toCandidate[i] < toSecond[i]) {
        gain += weights[i] * Math.max(0, toNearest[i] - toCandidate[i]);
        costs[nearest[i]] -= weights[i] * (toSecond[i] - Math.max(toCandidate[i], toNearest[i]));
      }
    }
    int cheapest = 0;
    for (int seed = 1; seed < k; seed++) {
      cheapest = costs[seed] < costs[cheapest] ? seed : cheapest;
    }
    return costs[cheapest] < gain ? cheapest : -1;
  }

  private void replace(int seed, int candidate) {
    seeds.set(seed, candidates[candidate]);
    for (int i = 0; i < size; i++) {
      if (nearest[i] == seed || second[i] == seed) {
        points.get(i, point);
        nearest[i] = measureSeeds();
        toNearest[i] = toSeeds[nearest[i]];
        toSeeds[nearest[i]] = Float.POSITIVE_INFINITY;
        second[i] = Kernels.BEST.argmin(toSeeds, second[i]);
        toSecond[i] = toSeeds[second[i]];
      } else {
        offer(i, seed, distances[candidate][i]);
      }
    }
    addUpRemovalCosts();
  }

  private void offer(int i, int seed, float distance) {
    if (distance < toSecond[i]) {
      boolean first = distance < toNearest[i];
      second[i] = first ? nearest[i] : seed;
      toSecond[i] = first ? toNearest[i] : distance;
      nearest[i] = first ? seed : nearest[i];
      toNearest[i] = first ? distance : toNearest[i];
    }
  }

  private void addUpRemovalCosts() {
    Arrays.fill(removalCosts, 0);
    for (int i = 0; i < size; i++) {
      removalCosts[nearest[i]] += weights[i] * (toSecond[i] - toNearest[i]);
    }
  }

  /** Fills {@link #toSeeds} for {@link #point}, and returns the nearest seed. */
  private int measureSeeds() {
    DistanceKernels.BEST.squaredDistances(point, seeds, toSeeds);
    Arrays.fill(toSeeds, k, toSeeds.length, Float.POSITIVE_INFINITY);
    return Kernels.BEST.argmin(toSeeds, 0);
  }
}
