package qacluster.model;

import java.io.Serializable;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * An order of the items of some clusters, coarsened into bins so that shards can add up what a cut
 * between two of them would cost.
 *
 * @param <D> the layout of the data
 */
public interface Binning<D> extends Serializable {
  int BINS = 16;

  /** In place of a bin, for the items of other clusters. */
  int OUTSIDE = BINS;

  /** The bins span so many standard deviations on either side, and the outer two go on for ever. */
  double REACH = 2.4;

  static int binAt(double deviations) {
    return (int) Math.max(0, Math.min(BINS - 1, (deviations / REACH + 1) * BINS / 2));
  }

  /** Each item's bin. */
  Labels bins(D data, Labels labels);

  /** Of the bins. They add up over shards. */
  Statistics statistics(D data, Labels bins);

  /**
   * The energy of one cluster made of a range of bins, up to terms that all ways to cut them share.
   */
  double energy(Statistics bins, int from, int to);

  /** A model that offers {@link Move#PERMUTATION}. */
  interface Source<D> {
    /** A random order of some clusters' items. */
    Binning<D> binning(Statistics statistics, BitSet clusters, SplittableRandom random);
  }
}
