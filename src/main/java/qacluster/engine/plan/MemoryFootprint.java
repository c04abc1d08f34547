package qacluster.engine.plan;

/**
 * What a model needs beside its data and labels.
 *
 * @param counts whole-number cells in one replica's statistics
 * @param sums floating-point cells in them
 * @param scratchBytes what a sweep of all the data allocates for its items and rows
 * @param shardable its statistics add up over shards
 */
public record MemoryFootprint(long counts, long sums, long scratchBytes, boolean shardable) {
  /** Sharded replicas send the driver about this much in a job, unless one report each is more. */
  private static final long REPORT_BYTES = 80 << 20;

  private static final int MAX_REPORTS = 8;

  /** Replicas on shortlists share their start, so a cluster overlaps few of another's. */
  private static final int SHORTLISTED_CELLS = 16;

  MemoryFootprint sampled(int step) {
    return new MemoryFootprint(counts, sums, scratchBytes / step, shardable);
  }

  long statisticsBytes() {
    return Integer.BYTES * counts + Double.BYTES * sums;
  }

  /** About the most cells above 0 in a contingency table. */
  static long tableCells(int k, boolean shortlisted) {
    return (long) k * (shortlisted ? SHORTLISTED_CELLS : k);
  }

  /** How many shards may report to the driver itself. More are first added up on the executors. */
  public int reportsForDriver(int replicas, int k, boolean shortlisted) {
    // With each replica come up to two contingency tables, of a column and a count for each cell.
    long report = statisticsBytes() + 4L * Integer.BYTES * tableCells(k, shortlisted);
    return (int) Math.max(1, Math.min(MAX_REPORTS, REPORT_BYTES / replicas / report));
  }
}
