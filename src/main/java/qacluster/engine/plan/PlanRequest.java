package qacluster.engine.plan;

/**
 * What the user fixed of the plan. A 0 leaves a number to the planner.
 *
 * @param sweeps always given for {@link Effort#THOROUGH}
 * @param fixedSweeps the sweeps were given, and do not merely stand at their default
 */
public record PlanRequest(
    Effort effort, int replicas, int sweeps, boolean fixedSweeps, int shards, int exchangeEvery) {}
