package qacluster.engine.plan;

/**
 * How much a fit searches, and how it uses the cluster. Bytes and seconds are estimates; traffic is
 * for one exchange.
 *
 * @param sampleShards the shards of the ring while it is on a sample
 * @param batched the planner put several sweeps between exchanges, as one is shorter than a job's
 *     start
 */
public record Plan(
    int replicas,
    int shards,
    int exchangeEvery,
    long executorBytes,
    long driverBytes,
    long trafficBytes,
    SearchSize size,
    int sampleShards,
    boolean batched,
    Timing timing) {
  /**
   * Seconds on this cluster: for placing the data, one sweep of the ring, the extension of a
   * sample, and one finishing sweep.
   */
  public record Timing(double load, double ringSweep, double extension, double finishingSweep) {}

  public double seconds() {
    return timing.load + secondsFor(size.sweeps(), size.sampleStep() > 1);
  }

  /** For the last so many sweeps. */
  double secondsFor(double sweeps, boolean onSample) {
    double finishing = Math.min(sweeps, size.finishingSweeps());
    return (sweeps - finishing) * timing.ringSweep
        + (onSample ? timing.extension : 0)
        + finishing * timing.finishingSweep;
  }

  /** Whether a checkpoint of the one suits the other. */
  public boolean holdsLabelsAs(Plan other) {
    return replicas == other.replicas
        && shards == other.shards
        && sampleShards == other.sampleShards;
  }
}
