package qacluster.model;

import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * An {@link Objective} whose items are tokens. It sweeps them in ways of its own, and may learn its
 * priors.
 *
 * @param <D> the layout of the data
 */
public interface TopicObjective<D> extends Objective<D> {
  /** Blocks are of the tokens of one word, or of one document. */
  int BLOCK_KINDS = 2;

  /**
   * A quicker sweep than by {@link #conditional}, under which equation 12 is stationary for each
   * token. It changes the labels and the counts, and tells the two {@code neighbours} if there are
   * any.
   *
   * @return how many tokens moved; empty, with no change, if it does not suit this β
   */
  OptionalInt sweep(
      D data,
      Labels labels,
      int[] counts,
      double beta,
      double coupling,
      CouplingTerm[] neighbours,
      SplittableRandom random);

  /** Starts a sweep over one kind of blocks, which keeps the counts current. */
  Blocks blocks(int kind, D data, Labels labels, int[] counts);

  /** The priors that best explain an assignment. */
  double[] learnPriors(Statistics statistics);

  /** A fraction of the priors under which clusters form most readily. */
  double[] widePriors(double fraction);

  /**
   * Whether each cluster has a prior of its own, so that the energy depends on the clusters'
   * numbers. Learned ones are the first k of {@link #learnPriors}.
   */
  boolean hasClusterPriors();

  /** A sweep over blocks: groups of items that share a label and draw a new one together. */
  interface Blocks {
    /** Goes to the next block; false after the last. */
    boolean advance();

    int size();

    int item(int index);

    /** Takes the block out of its cluster and writes the costs of putting it in each. */
    void takeOut(int own, float[] costs);

    void putIn(int cluster);
  }

  /** What one neighbouring replica makes of each label of an item: a gain of 1, or none. */
  interface CouplingTerm {
    /** The gain with the item in {@code other} less that with it in {@code own}, where it is. */
    int gainOfMove(int item, int own, int other);

    /** The two may be the same. */
    void move(int item, int from, int to);
  }
}
