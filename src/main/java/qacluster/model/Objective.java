package qacluster.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import qacluster.model.kernel.Kernels;

/**
 * A model, as the annealer sees it: an energy E(σ) over the labels of items, and the change of that
 * energy when one item moves. The energy is a sum over clusters, or nearly so. Immutable, and made
 * of plain fields so that Kryo can ship it.
 *
 * @param <D> the layout of the data, or of one shard of it
 */
public interface Objective<D> extends Serializable {
  int k();

  AnnealingProfile profile();

  /** How many of the things that carry a label are in {@code data}. */
  int items(D data);

  /**
   * A first assignment. A model whose profile is seeded draws its seeds from {@code shared}, and is
   * never asked on a shard; {@code local} is the shard's own stream.
   */
  default Labels firstLabels(D data, SplittableRandom shared, SplittableRandom local) {
    return Labels.random(items(data), k(), local);
  }

  /**
   * Labels for data that the statistics of a sample do not hold: by default, each item's cheapest
   * cluster.
   */
  default Labels extend(D data, Statistics sample, SplittableRandom random) {
    Labels labels = Labels.zeros(items(data), k());
    conditional(data, labels, sample)
        .weighAll(
            labels.size(),
            k(),
            item -> ConditionalCosts.UNASSIGNED,
            (costs, item) -> labels.set(item, Kernels.BEST.argmin(costs, 0)));
    return labels;
  }

  /** How badly each item fits its cluster, on a scale that all clusters share. */
  default float[] misfits(D data, Labels labels, Statistics statistics) {
    float[] misfits = new float[labels.size()];
    conditional(data, labels, statistics)
        .weighAll(
            labels.size(),
            k(),
            labels::get,
            (costs, item) -> misfits[item] = costs[labels.get(item)]);
    return misfits;
  }

  /** Whether a row of weight w counts as w rows. */
  default boolean weighsRows() {
    return false;
  }

  /** This model with another number of clusters; empty if its priors belong to these. */
  default Optional<Objective<D>> withK(int clusters) {
    return Optional.empty();
  }

  /** This model for a sample of so large a fraction of the rows. Its statistics mean the same. */
  default Objective<D> onSample(double fraction) {
    return this;
  }

  /** The whole-number statistics, which sweeps keep current. */
  default int[] counts(D data, Labels labels) {
    return new int[0];
  }

  /**
   * The other statistics. They are taken anew from the labels after every pass, but see {@link
   * RunningSums}.
   */
  double[] sums(D data, Labels labels);

  default Statistics statistics(D data, Labels labels) {
    return new Statistics(counts(data, labels), sums(data, labels));
  }

  default void mergeSums(double[] into, double[] shard) {
    for (int i = 0; i < into.length; i++) {
      into[i] += shard[i];
    }
  }

  /** The exact energy, from the statistics of the whole data. */
  double energy(Statistics statistics);

  /** The weight of each cluster's items. */
  double[] sizes(Statistics statistics);

  /** The energy of one unit of its {@link ConditionalCosts}. */
  default double costUnit() {
    return 1;
  }

  /**
   * Starts a sweep over {@code data} against the statistics of the whole data, which it may change.
   * The caller keeps {@code labels} up to date.
   */
  ConditionalCosts conditional(D data, Labels labels, Statistics statistics);

  /** One for each cluster, of which none is empty. It may spoil the statistics. */
  default List<Merge> cheapestMerges(D data, Labels labels, Statistics statistics) {
    return Merge.bySecondChoices(conditional(data, labels, statistics), labels, k());
  }

  /**
   * This model with the given result of {@link TopicObjective#learnPriors}; unchanged if that is
   * empty.
   */
  default Objective<D> withPriors(double[] priors) {
    return this;
  }
}
