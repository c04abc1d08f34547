package qacluster.anneal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * Numbered slots of labels, wherever they live. Slots 0 to m − 1 are the ring of replicas, and the
 * next m are for trials.
 */
public interface Replicas {
  /** The assignment with the lowest energy so far. */
  int BEST = -1;

  /** The labels that the user gave as a start. */
  int START = -2;

  /**
   * The {@link qacluster.model.Shortlists} that all replicas share. While it is filled, sweeps
   * weigh only those.
   */
  int SHORTLISTS = Integer.MIN_VALUE;

  /**
   * Carries out the requests at once. Labels whose energy after any pass is below {@code
   * bestEnergy} and below all others are copied to {@link #BEST}.
   */
  Round run(List<SweepRequest> requests, double[] priors, double bestEnergy);

  /**
   * Leaves the sample for all the data, where the requests' slots get labels that extend theirs.
   * Shortlists follow the centres of {@code leader}.
   */
  Round extend(List<SweepRequest> requests, int leader, double[] priors);

  /**
   * Puts into {@code target} the labels of {@code base}, with clusters for the rows that fit worst
   * in place of the cheapest others. False, and no change, if none seems worth it.
   */
  boolean foundClusters(int target, int base, double[] priors);

  /** For a search on shortlists. */
  CentreMoves centres();

  void edit(LabelEdit edit);

  /**
   * Puts into {@code target} the bins of a random {@link qacluster.model.Binning} of some clusters
   * of {@code source}, and returns the energy of each range of bins as one cluster: [from][to].
   */
  double[][] sortIntoBins(int target, int source, BitSet clusters, long seed);

  /** For each pair, the table with the first slot's labels in the rows. */
  List<ContingencyTable> compare(List<Pair> pairs);

  /** The results in the order of the requests, and the energy of {@link #BEST}. */
  record Round(List<SweepResult> results, double bestEnergy) {}

  /** Two slots. */
  record Pair(int rows, int columns) implements Serializable {
    public Pair swapped() {
      return new Pair(/* rows= */ columns, /* columns= */ rows);
    }
  }

  /** What a search on shortlists does to all centres of a slot at once. */
  interface CentreMoves {
    /** First labels and shortlists: coarse groups, and then each group's share of the clusters. */
    void seed(int slot, long seed);

    /**
     * Splits the clusters into twice as many, merges the cheapest pairs of those, and renews the
     * shortlists.
     */
    void splitAndMerge(int slot, long seed);

    /** Renews the shortlists from the slot's centres. */
    void relist(int slot);

    int emptyClusters(int slot);

    /** Gives each empty cluster one of the rows that fit worst, while there are different rows. */
    void fill(int slot);
  }
}
