package qacluster.engine.plan;

import qacluster.anneal.search.SearchPlan;

/**
 * How much a fit searches, and how it uses the cluster. Bytes and seconds are estimates; traffic is
 * for one exchange.
 *
 * @param sampleShards the shards of the ring while it is on a sample
 * @param batched the planner put several sweeps between exchanges, as one is shorter than a job's
 *     start
 */
public record Plan(
    Effort effort,
    int replicas,
    int sweeps,
    int finalists,
    int sampleStep,
    int finishingSweeps,
    int shards,
    int sampleShards,
    int exchangeEvery,
    boolean batched,
    boolean shortlisted,
    long executorBytes,
    long driverBytes,
    long trafficBytes,
    Timing timing)
    implements SearchPlan {
  /**
   * Seconds on this cluster: for placing the data, one sweep of the ring, the extension of a
   * sample, and one finishing sweep.
   */
  public record Timing(double load, double ringSweep, double extension, double finishingSweep) {}

  /** A round of refinement can be a small part of a sweep, but is always a Spark job. */
  @Override
  public int maxRefinementRounds() {
    return effort == Effort.THOROUGH ? Integer.MAX_VALUE : sweeps * 2 / 5;
  }

  @Override
  public boolean wantsLowestEnergy() {
    return effort == Effort.THOROUGH;
  }

  public double seconds() {
    return timing.load + secondsFor(sweeps, sampleStep > 1);
  }

  /** For the last so many sweeps. */
  double secondsFor(double last, boolean onSample) {
    double finishing = Math.min(last, finishingSweeps);
    return (last - finishing) * timing.ringSweep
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
