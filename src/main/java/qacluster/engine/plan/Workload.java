package qacluster.engine.plan;

/**
 * What the size of a model's search depends on.
 *
 * @param sweepSeconds one replica's sweep of all the data on one reference core, from the data's
 *     size alone
 * @param usualSweeps what a normal search needs, however long they take
 * @param sampleItems enough for a sample to show the k clusters
 * @param settlesEarly more than the usual sweeps would only fit a sample's chance
 * @param listingSeconds what it takes that core to make the shortlists of all the data; 0 for a
 *     search without them
 * @param ringFraction the part of the sweeps that every replica makes; the finalists make the rest
 */
public record Workload(
    double sweepSeconds,
    int usualSweeps,
    long sampleItems,
    boolean settlesEarly,
    double listingSeconds,
    double ringFraction) {
  public Workload(double sweepSeconds, int usualSweeps, long sampleItems) {
    this(sweepSeconds, usualSweeps, sampleItems, false, 0, 1);
  }

  boolean shortlisted() {
    return listingSeconds > 0;
  }
}
