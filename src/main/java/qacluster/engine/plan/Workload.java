package qacluster.engine.plan;

/**
 * What the size of a model's search depends on.
 *
 * @param sweepSeconds one replica's sweep of all the data on one reference core, from the data's
 *     size alone
 * @param usualSweeps what a normal search needs, however long they take
 * @param sampleItems enough for a sample to show the k clusters
 */
public record Workload(double sweepSeconds, int usualSweeps, long sampleItems) {}
