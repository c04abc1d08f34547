package qacluster.engine.plan;

/**
 * What a model needs beside its data and labels.
 *
 * @param counts whole-number cells in one replica's statistics
 * @param sums floating-point cells in them
 * @param scratchBytes what a sweep of all the data allocates for its items and rows
 * @param shardable its statistics add up over shards
 */
public record MemoryFootprint(long counts, long sums, long scratchBytes, boolean shardable) {}
