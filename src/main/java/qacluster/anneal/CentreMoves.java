package qacluster.anneal;

/** What a search on shortlists does to all centres of a slot at once. */
public interface CentreMoves {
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
