package qacluster.engine.plan;

import java.util.Optional;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.data.DatasetStats;
import qacluster.model.Labels;
import qacluster.model.Shortlists;
import qacluster.table.OrderedReduction;

/** What a placement needs of the heaps and the network. docs/performance.md explains it. */
final class MemoryModel {

  /** A task returns up to two assignments, within Kryo's default buffer of 64 MB. */
  private static final long MAX_WHOLE_LABEL_BYTES = 30 << 20;

  /** Keeps every array of a shard below 2³¹ bytes, Spark's limit for one serialized object. */
  private static final long MAX_SHARD_BYTES = 1L << 30;

  /** A smaller shard spends its time on statistics, however many cores are idle. */
  static final long MIN_SHARD_VALUES = 1_000_000;

  private static final double USABLE_HEAP = 0.75;

  /** Spark's cache may take the rest of the heap, and does not give way to a task's arrays. */
  private static final double HEAP_BESIDE_CACHE = 0.4;

  /**
   * A shard that comes back from disk needs heap in one piece, which only a small one is sure of.
   */
  private static final double HEAP_IN_ONE_PIECE = 1.0 / 16;

  /** On shortlists, that is the centres in floats and the change of the sums. */
  private static final double STATISTICS_ON_SHORTLISTS = 1.5;

  private static final int BYTES_PER_HASHED_CELL = 80;
  private static final int PACKED_BYTES_PER_COUNT = 3;
  private static final int BYTES_PER_UNPACKED_ROW = 100;

  /** A sweep holds the statistics, and its own working form of them. */
  private static final int STATISTICS_IN_TASK = 4;

  /** What Spark's own messages take in a job: for each executor, and for each task. */
  private static final long JOB_BYTES = 48 << 10;

  private static final long TASK_BYTES = 16 << 10;

  private final DatasetStats stats;
  private final MemoryFootprint footprint;
  private final Resources resources;
  private final int k;
  private final long labelBytes;
  private final long listBytes;
  private final boolean shortlisted;
  private final long tableBytes;

  /** A task holds the tables of its two neighbours: with their zeros, or in hash tables. */
  private final long couplingBytes;

  MemoryModel(
      DatasetStats stats,
      MemoryFootprint footprint,
      int k,
      boolean shortlisted,
      Resources resources) {
    this.stats = stats;
    this.footprint = footprint;
    this.resources = resources;
    this.k = k;
    this.shortlisted = shortlisted;
    labelBytes = stats.items() * Labels.bytesPerItem(k);
    listBytes = shortlisted ? Shortlists.LENGTH * labelBytes : 0;
    long cells = Math.min(MemoryFootprint.tableCells(k, shortlisted), stats.items());
    tableBytes = Long.BYTES * cells;
    couplingBytes = 2 * Math.min((Integer.BYTES + 1L) * k * k, BYTES_PER_HASHED_CELL * cells);
  }

  /** The bytes that some replicas need on so many shards. Traffic is for one exchange. */
  record Needs(
      int replicas,
      int shards,
      int shardsPerTask,
      long executorBytes,
      long driverBytes,
      long trafficBytes) {
    /** Those of a sweep, which may be of fewer replicas. */
    int tasks(int sweeping) {
      return shards == 1 ? sweeping : shardTasks(shards, shardsPerTask);
    }
  }

  private static int shardTasks(int shards, int perTask) {
    return (shards - 1) / perTask + 1;
  }

  private Needs needs(int replicas, int shards) {
    return shards == 1 ? whole(replicas) : sharded(replicas, shards);
  }

  boolean fits(int replicas, int shards) {
    return shortfall(needs(replicas, shards)).isEmpty();
  }

  boolean fitsWhole(int replicas) {
    return shortfall(whole(replicas)).isEmpty() && labelBytes <= MAX_WHOLE_LABEL_BYTES;
  }

  /** Whole waves of tasks, and as few as fit, since each shard sends its own statistics. */
  int fewestShards(int replicas) {
    int wave = (int) Math.max(2, Math.min(resources.cores(), stats.values() / MIN_SHARD_VALUES));

    double piece = HEAP_IN_ONE_PIECE * resources.executorBytes() / resources.slots();
    long count = wave * (long) Math.ceil(stats.bytes() / piece / wave);
    long most = Math.min(stats.rows(), 1 << 20);
    if (shortfall(sharded(replicas, (int) most)).isPresent()) {
      // More shards do not help, so the refusal names the memory for a sensible number.
      return (int) Math.min(count, most);
    }
    while (count < most && shortfall(sharded(replicas, (int) count)).isPresent()) {
      count += wave;
    }
    return (int) Math.min(count, most);
  }

  private Needs whole(int m) {
    long task =
        3 * labelBytes
            + STATISTICS_IN_TASK * footprint.statisticsBytes()
            + footprint.scratchBytes()
            + couplingBytes;
    long exchange = m * (labelBytes + 2 * tableBytes) + listBytes;
    long executor = 2 * (stats.bytes() + exchange) + Math.min(resources.slots(), m) * task;
    long driver =
        Math.max(packingBytes(), 2 * stats.bytes() + 5 * exchange)
            + 4 * footprint.statisticsBytes();

    long executors = Math.min(m, Math.max(1, resources.cores() / resources.slots()));
    return new Needs(
        m,
        1,
        1,
        executor,
        driver,
        m * (labelBytes + TASK_BYTES) + executors * (exchange + JOB_BYTES));
  }

  /** A task takes several shards only if it has room to add up their reports. */
  private Needs sharded(int m, int shards) {
    Needs inFewTasks = sharded(m, shards, resources.shardsPerTask(shards));
    return shortfall(inFewTasks).isEmpty() ? inFewTasks : sharded(m, shards, 1);
  }

  private Needs sharded(int m, int shards, int perTask) {
    int tasks = shardTasks(shards, perTask);
    // The ring, the trials, the best and the start, and the new version of the ring.
    long labels = (3L * m + 2) * labelBytes + 4 * listBytes;
    long sweep =
        (stats.bytes() + labels + footprint.scratchBytes()) / shards
            + (long)
                ((shortlisted ? STATISTICS_ON_SHORTLISTS : STATISTICS_IN_TASK)
                    * footprint.statisticsBytes())
            + m * (tableBytes + packedBytes(shards) / (shortlisted ? 2 : 1))
            + couplingBytes;
    long task =
        Math.max(
            Math.max(sweep + partialTotals(m, perTask), totalOf(tasks)), packingBytes() / shards);
    long exchange = m * (packedBytes(1) + 2 * tableBytes);
    // Sums, unlike counts, are used as they arrive, so a local driver shares its own with the
    // tasks.
    boolean sharesSums = shortlisted && resources.local();
    long executor = (sharesSums ? 0 : 2 * exchange) + resources.slots() * task;
    long driver =
        (3 + reports(m, shards)) * exchange
            + (reports(m, shards) > 1 ? m + 4 : shortlisted ? 1 : 4) * footprint.statisticsBytes();
    long executors = Math.min(tasks, Math.max(1, resources.cores() / resources.slots()));
    long traffic =
        tasks * (m * (packedBytes(tasks) + tableBytes) + TASK_BYTES)
            + executors * (exchange + JOB_BYTES);
    return new Needs(m, shards, perTask, executor, driver, traffic);
  }

  /** A task adds up the reports of its shards, and their sums as a binary tree. */
  private long partialTotals(int m, int perTask) {
    int levels = Integer.numberOfTrailingZeros(perTask);
    return levels == 0
        ? 0
        : m * (Integer.BYTES * footprint.counts() + Double.BYTES * footprint.sums() * levels);
  }

  /** So does one that adds up those of other tasks, beside the report that it is reading. */
  private long totalOf(int tasks) {
    int levels =
        Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(tasks, OrderedReduction.FAN_IN) - 1);
    return (levels + 1L) * Double.BYTES * footprint.sums();
  }

  /** While rows are being packed, they also exist in pieces, where floats may become doubles. */
  private long packingBytes() {
    return stats.bytes()
        + Math.max(stats.bytes(), footprint.counts() > 0 ? 0 : Double.BYTES * stats.values())
        + BYTES_PER_UNPACKED_ROW * stats.rows();
  }

  private int reports(int m, int shards) {
    return Math.min(shards, footprint.reportsForDriver(m, k, shortlisted));
  }

  /** Statistics travel without their zeros, and a shard has no more of the rest than tokens. */
  private long packedBytes(int shards) {
    return PACKED_BYTES_PER_COUNT * Math.min(footprint.counts(), stats.values() / shards)
        + Double.BYTES * footprint.sums();
  }

  Needs checked(int replicas, int shards) {
    Needs needs = needs(replicas, shards);
    Optional<String> shortfall = shortfall(needs);
    if (shortfall.isPresent()) {
      throw new UserError(
          Messages.format(
              "The job does not fit with %d replicas and %s. %s",
              replicas, Messages.count(shards, "shard"), shortfall.get()));
    }
    return needs;
  }

  private Optional<String> shortfall(Needs needs) {
    boolean whole = needs.shards() == 1;
    String lower =
        ", or lower `replicas` or `k`"
            + (whole && footprint.shardable() ? ", or raise `shards`." : ".");
    double executor = needs.executorBytes() / (whole ? USABLE_HEAP : HEAP_BESIDE_CACHE);
    double driver = needs.driverBytes() / USABLE_HEAP;
    if (resources.local()) {
      // One heap, which holds a broadcast value only once.
      driver += executor - (whole ? 2 * stats.bytes() / USABLE_HEAP : 0);
    }
    long results =
        needs.replicas()
            * (whole
                ? 2 * labelBytes
                : reports(needs.replicas(), needs.shards()) * (packedBytes(1) + 2 * tableBytes));
    if ((stats.bytes() + footprint.scratchBytes()) / needs.shards()
        > MAX_SHARD_BYTES * (whole ? 8 : 1)) {
      return Optional.of(
          "A shard would be too large for its arrays. Raise `shards`, or use less data.");
    }
    if (driver > resources.driverBytes()) {
      return Optional.of("Raise --driver-memory to " + megabytes(driver) + lower);
    }
    if (executor > resources.executorBytes() && !resources.local()) {
      return Optional.of("Raise --executor-memory to " + megabytes(executor) + lower);
    }
    if (results > resources.resultBytes()) {
      return Optional.of(
          "Raise spark.driver.maxResultSize to " + megabytes((double) results) + lower);
    }
    return Optional.empty();
  }

  /** With a margin, since a JVM offers somewhat less than its -Xmx. */
  private static String megabytes(double bytes) {
    return (long) Math.ceil(bytes * 1.15 / (1 << 20)) + "m";
  }
}
