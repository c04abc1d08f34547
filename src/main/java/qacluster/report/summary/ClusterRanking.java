package qacluster.report.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The clusters from largest to smallest. Each of the largest has a slot of its own in every summary
 * and a card on the page; all the others share one last slot.
 */
public final class ClusterRanking implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_SHOWN = 100;

  private final long[] sizes;
  private final long rows;
  private final int[] order;
  private final int[] ranks;

  ClusterRanking(long[] sizes) {
    this.sizes = sizes;
    rows = Arrays.stream(sizes).sum();
    order =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingLong(cluster -> -sizes[cluster]))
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

  public double share(int cluster) {
    return (double) sizes[cluster] / rows;
  }

  public int[] largest(int count) {
    return Arrays.copyOf(order, Math.min(count, k()));
  }

  /** The clusters with slots of their own, in slot order. */
  public int[] shown() {
    return largest(MAX_SHOWN);
  }

  public int restSlot() {
    return Math.min(k(), MAX_SHOWN);
  }

  public int slot(int cluster) {
    return cluster < 0 ? restSlot() : Math.min(ranks[cluster], restSlot());
  }
}
