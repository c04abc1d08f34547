package qacluster.model.centres;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import qacluster.model.Merge;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;

/**
 * Ward's method: each merge is the one that adds least to the sum of squares. While there are many
 * clusters, each looks for its partner only among its neighbours and theirs that it has absorbed.
 */
public final class Ward {
  /** With no more clusters than this, all pairs are weighed. */
  private static final int MAX_EXACT = 512;

  private static final int NEIGHBOURS = 16;

  /** A cluster with fewer neighbours left looks at all others for new ones. */
  private static final int MIN_NEIGHBOURS = 3;

  private static final double RECALL = 0.95;

  private final Centroids clusters;
  private final BitSet alive = new BitSet();
  private final int[] heirs;
  private final int[][] neighbours;
  private final List<Merge> merges = new ArrayList<>();
  private final float[] lanes = new float[Kernels.LANES];

  /** One cluster's cheapest partners, in order. */
  private final int[] partners = new int[NEIGHBOURS];

  private final double[] partnerCosts = new double[NEIGHBOURS];
  private int partnerCount;

  /** Merges until k are left, and spoils the centroids. */
  public Ward(Centroids clusters, int k) {
    this.clusters = clusters;
    int count = clusters.count();
    alive.set(0, count);
    heirs = IntStream.range(0, count).toArray();
    neighbours = new int[count][0];
    if (count > Math.max(k, MAX_EXACT)) {
      int[] lists = new CentreIndex(clusters).neighbours(clusters.means, NEIGHBOURS, RECALL);
      Arrays.setAll(
          neighbours, c -> Arrays.copyOfRange(lists, c * NEIGHBOURS, (c + 1) * NEIGHBOURS));
    }
    mergeDownTo(k);
  }

  /** In their order. A cluster that has absorbed another keeps its number. */
  public List<Merge> merges() {
    return merges;
  }

  public Centroids left() {
    return clusters.only(alive.stream().toArray());
  }

  private void mergeDownTo(int k) {
    double[] costs = new double[heirs.length];
    // No merge makes another cheaper, so an old cost is a lower bound, renewed when it is the
    // least.
    PriorityQueue<Integer> cheapest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(c -> costs[c]).thenComparingInt(c -> c));
    alive.stream().forEach(cheapest::add);
    while (heirs.length - merges.size() > k) {
      int c = cheapest.remove();
      if (alive.get(c)) {
        double bound = costs[c];
        findPartners(c);
        costs[c] = partnerCosts[0];
        if (costs[c] <= bound) {
          absorb(c, partners[0]);
        }
        cheapest.add(c);
      }
    }
  }

  private void findPartners(int c) {
    partnerCount = 0;
    for (int neighbour : neighbours[c]) {
      consider(c, heirOf(neighbour));
    }
    if (partnerCount < MIN_NEIGHBOURS || heirs.length - merges.size() <= MAX_EXACT) {
      for (int other = alive.nextSetBit(0); other >= 0; other = alive.nextSetBit(other + 1)) {
        consider(c, other);
      }
    }
    neighbours[c] = Arrays.copyOf(partners, partnerCount);
  }

  private void consider(int c, int other) {
    double size = clusters.sizes[c];
    double its = clusters.sizes[other];
    // The same bits from either side, so that rounding has no say in which of a pair lives on.
    double cost =
        DistanceKernels.BEST.squaredDistance(clusters.means[c], clusters.means[other], lanes)
            * (size * its / Math.max(Double.MIN_NORMAL, size + its));
    boolean full = partnerCount == NEIGHBOURS;
    if (other == c || (full && cost >= partnerCosts[NEIGHBOURS - 1]) || isPartner(other)) {
      return;
    }
    int at = full ? NEIGHBOURS - 1 : partnerCount++;
    for (; at > 0 && cost < partnerCosts[at - 1]; at--) {
      partners[at] = partners[at - 1];
      partnerCosts[at] = partnerCosts[at - 1];
    }
    partners[at] = other;
    partnerCosts[at] = cost;
  }

  private boolean isPartner(int other) {
    for (int at = 0; at < partnerCount; at++) {
      if (partners[at] == other) {
        return true;
      }
    }
    return false;
  }

  private int heirOf(int cluster) {
    int heir = cluster;
    while (heirs[heir] != heir) {
      heirs[heir] = heirs[heirs[heir]];
      heir = heirs[heir];
    }
    return heir;
  }

  private void absorb(int c, int other) {
    merges.add(new Merge(other, c, partnerCosts[0]));
    clusters.add(c, clusters.means[other], clusters.sizes[other]);
    alive.clear(other);
    heirs[other] = c;
    neighbours[c] =
        IntStream.concat(IntStream.of(neighbours[c]), IntStream.of(neighbours[other])).toArray();
  }
}
