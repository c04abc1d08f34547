package qacluster.model;

/** The working state of one sweep. Items are visited in rising order, and nothing is allocated. */
public interface ConditionalCosts {
  /**
   * Writes, for each cluster, the energy with {@code item} in that cluster, up to a constant and in
   * units of {@link Objective#costUnit}. The row is padded with +∞.
   */
  void costs(int item, int own, float[] out);

  /** Moves the item that was weighed last. */
  void move(int item, int from, int to);
}
