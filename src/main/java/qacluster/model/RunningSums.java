package qacluster.model;

/**
 * An {@link Objective} without counts whose sums can follow the items that move. A shard then
 * reports only the clusters that it has changed, and spares a pass over its other items.
 *
 * @param <D> the layout of the data
 */
public interface RunningSums<D> extends Objective<D> {
  /** A smaller part of a cluster's weight is only what rounding has left of it. */
  double REMNANT = 1e-12;

  /** Exactly 0 for the clusters that no item has left or joined. Changes add up over shards. */
  double[] change(D data, Labels before, Labels after, double[] sums);

  /** Adds the changes of all shards to the sums that they were made from. */
  void apply(double[] sums, double[] change);

  static double sizeAfter(double size, double change) {
    return size + change > REMNANT * size ? size + change : 0;
  }
}
