package qacluster.engine.plan;

import qacluster.anneal.search.SearchPlan;

/**
 * How much a fit searches, and how it cuts the data. Checkpoints store it under these names.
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
    boolean shortlisted)
    implements SearchPlan {
  /** A round of refinement can be a small part of a sweep, but is always a Spark job. */
  @Override
  public int maxRefinementRounds() {
    return effort == Effort.THOROUGH ? Integer.MAX_VALUE : sweeps * 2 / 5;
  }

  @Override
  public boolean wantsLowestEnergy() {
    return effort == Effort.THOROUGH;
  }

  /** Whether a checkpoint of the one suits the other. */
  public boolean holdsLabelsAs(Plan other) {
    return replicas == other.replicas
        && shards == other.shards
        && sampleShards == other.sampleShards;
  }
}
