package qacluster.model;

import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;

/** The working state of one sweep. Items are visited in rising order, and nothing is allocated. */
public interface ConditionalCosts {
  /** The most items that {@link #prepare} takes. */
  int TILE = DistanceKernels.TILE;

  /** In place of an item's own cluster, if the statistics do not hold the item. */
  int UNASSIGNED = -1;

  /**
   * Writes, for each cluster, the energy with {@code item} in that cluster, up to a constant and in
   * units of {@link Objective#costUnit}. The row is padded with +∞.
   */
  void costs(int item, int own, float[] out);

  /**
   * Empty if {@link #costs} weighs every cluster. Otherwise it writes here the cluster that each
   * cost is of, the item's own first.
   */
  default int[] candidates() {
    return new int[0];
  }

  /** Moves the item that was weighed last, in the counts of the statistics too. */
  void move(int item, int from, int to);

  /** Announces the next items to be weighed, so that a kernel can take them together. */
  default void prepare(int[] items, int count) {}

  /**
   * Whether the item must stay in this sweep, lest shards that sweep side by side empty its
   * cluster.
   */
  default boolean isHeld(int item, int own) {
    return false;
  }

  /** True only if a quick bound shows that every other cluster costs {@code gap} more. */
  default boolean isCheapestBy(int item, int own, float gap) {
    return false;
  }

  /** Hands over the costs of every item in turn, and moves none. */
  default void weighAll(int items, int k, IntUnaryOperator own, ObjIntConsumer<float[]> taker) {
    float[] costs = new float[Kernels.stride(k)];
    int[] tile = new int[TILE];
    for (int first = 0; first < items; first += TILE) {
      int count = Math.min(TILE, items - first);
      for (int at = 0; at < count; at++) {
        tile[at] = first + at;
      }
      prepare(tile, count);
      for (int item = first; item < first + count; item++) {
        costs(item, own.applyAsInt(item), costs);
        taker.accept(costs, item);
      }
    }
  }
}
