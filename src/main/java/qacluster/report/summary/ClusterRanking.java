package qacluster.report.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The clusters from largest to smallest, by the weight of their rows. Each of the largest has a
 * slot of its own in every summary and a card on the page; all the others share one last slot.
 */
public final class ClusterRanking implements Serializable {
  private static final long serialVersionUID = 1L;
  public static final int MAX_SHOWN = 100;

  private final long[] sizes;
  private final double[] weights;
  private final long rows;
  private final double totalWeight;
  private final boolean weighted;
  private final int[] order;
  private final int[] ranks;
  private final int slots;

  /** For rows that all weigh 1. */
  public ClusterRanking(long[] sizes) {
    this(sizes, Arrays.stream(sizes).asDoubleStream().toArray());
  }

  public ClusterRanking(long[] sizes, double[] weights) {
    this(sizes, weights, MAX_SHOWN);
  }

  /**
   * For so many rows, whose clusters are not known yet. Each cluster has the slot of its number.
   */
  public static ClusterRanking open(int k, long rows) {
    long[] sizes = new long[k];
    sizes[0] = rows;
    return new ClusterRanking(sizes, Arrays.stream(sizes).asDoubleStream().toArray(), k);
  }

  private ClusterRanking(long[] sizes, double[] weights, int most) {
    slots = Math.min(sizes.length, most);
    this.sizes = sizes;
    this.weights = weights;
    rows = Arrays.stream(sizes).sum();
    totalWeight = Arrays.stream(weights).sum();
    weighted = IntStream.range(0, sizes.length).anyMatch(c -> weights[c] != (double) sizes[c]);
    order =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cluster -> -weights[cluster]))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[sizes.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
  }

  public int k() {
    return sizes.length;
  }

  public long rows() {
    return rows;
  }

  public long size(int cluster) {
    return sizes[cluster];
  }

  /** Whether the weights differ from the numbers of rows. */
  public boolean isWeighted() {
    return weighted;
  }

  public double weight(int cluster) {
    return weights[cluster];
  }

  public double share(int cluster) {
    return weights[cluster] / totalWeight;
  }

  public int[] largest(int count) {
    return Arrays.copyOf(order, Math.min(count, k()));
  }

  /** The clusters with slots of their own, in slot order. */
  public int[] shown() {
    return largest(slots);
  }

  public int rank(int cluster) {
    return ranks[cluster];
  }

  public int restSlot() {
    return slots;
  }

  public int slot(int cluster) {
    return cluster < 0 ? restSlot() : Math.min(ranks[cluster], restSlot());
  }
}
