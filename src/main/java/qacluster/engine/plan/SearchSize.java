package qacluster.engine.plan;

/**
 * How much searching a fit does, beside its number of replicas.
 *
 * @param sweeps each replica's whole budget, the finishing sweeps included
 * @param finalists the replicas that go on once the ring has done its work
 * @param sampleStep the ring sees one row in so many; 1 for all
 * @param finishingSweeps those on all the data after a sample
 */
public record SearchSize(
    Effort effort, int sweeps, int finalists, int sampleStep, int finishingSweeps) {
  /** A round of refinement can be a small part of a sweep, but is always a Spark job. */
  public int maxRefinementRounds() {
    return effort == Effort.THOROUGH ? Integer.MAX_VALUE : sweeps * 2 / 5;
  }

  /** Every replica makes every sweep over all the data. */
  public static SearchSize full(Effort effort, int replicas, int sweeps) {
    return new SearchSize(effort, sweeps, replicas, 1, 0);
  }
}
