package qacluster.engine.plan;

import java.util.Optional;
import qacluster.UserError;
import qacluster.engine.data.DatasetStats;
import qacluster.model.Labels;

/** Chooses replicas and shards. docs/performance.md explains the cost model. */
public final class Planner {
  public static final int DEFAULT_REPLICAS = 16;

  /** On data this large, cores gain more from longer runs than from more replicas. */
  private static final int SHARDED_REPLICAS = 4;

  /** An exchange of whole replicas costs about half a sweep, and fresher ones gain little. */
  private static final int SWEEPS_PER_EXCHANGE = 5;

  /** Below this many values, a sweep takes far less time than starting a Spark job. */
  private static final long FEW_VALUES = 2_000;

  /** From here on a sweep takes about a second, so spare cores repay the merging of shards. */
  private static final long VALUES_WORTH_SHARDING = 20_000_000;

  /** A task returns up to two assignments, within Kryo's default buffer of 64 MB. */
  private static final long MAX_WHOLE_LABEL_BYTES = 30 << 20;

  /** Keeps every array of a shard below 2³¹ bytes, Spark's limit for one serialized object. */
  private static final long MAX_SHARD_BYTES = 1L << 30;

  private static final double USABLE_HEAP = 0.75;

  /** Spark's cache may take the rest of the heap, and does not give way to a task's arrays. */
  private static final double HEAP_BESIDE_CACHE = 0.4;

  /**
   * A shard that comes back from disk needs heap in one piece, which only a small one is sure of.
   */
  private static final double HEAP_IN_ONE_PIECE = 1.0 / 16;

  private static final int PACKED_BYTES_PER_COUNT = 3;
  private static final int BYTES_PER_UNPACKED_ROW = 100;

  /** A sweep holds the statistics, and its own working form of them. */
  private static final int STATISTICS_IN_TASK = 4;

  private final DatasetStats stats;
  private final MemoryFootprint footprint;
  private final Resources resources;
  private final long labelBytes;
  private final long tableBytes;

  public Planner(DatasetStats stats, MemoryFootprint footprint, int k, Resources resources) {
    this.stats = stats;
    this.footprint = footprint;
    this.resources = resources;
    labelBytes = stats.items() * Labels.bytesPerItem(k);
    tableBytes = (long) Integer.BYTES * k * k;
  }

  /**
   * Honours each number that is above 0, and chooses the others.
   *
   * @throws UserError if the job cannot fit
   */
  public Plan plan(int replicas, int shards, int exchangeEvery) {
    if (shards > 1 && !footprint.shardable()) {
      throw new UserError("This model cannot be sharded. Leave shards unset.");
    }
    if (shards > stats.rows()) {
      throw new UserError(
          "shards is " + shards + " but there are only " + stats.rows() + " rows. Lower it.");
    }
    Plan whole = whole(replicas > 0 ? replicas : DEFAULT_REPLICAS, exchangeEvery);
    boolean spareCores =
        resources.cores() >= 2 * whole.replicas() && stats.values() >= VALUES_WORTH_SHARDING;
    boolean suits = shortfall(whole).isEmpty() && labelBytes <= MAX_WHOLE_LABEL_BYTES;
    if (shards == 1 || !footprint.shardable() || (shards == 0 && suits && !spareCores)) {
      return checked(whole);
    }
    int sharedReplicas = replicas > 0 ? replicas : suits ? DEFAULT_REPLICAS : SHARDED_REPLICAS;
    if (shards > 0) {
      return checked(sharded(sharedReplicas, shards));
    }
    // Whole waves of tasks, and as few as fit, since each shard sends its own statistics.
    int wave = Math.max(2, resources.cores());
    long most = Math.min(stats.rows(), 1 << 20);
    double piece = HEAP_IN_ONE_PIECE * resources.executorBytes() / resources.slots();
    long count = wave * (long) Math.ceil(stats.bytes() / piece / wave);
    while (count < most && shortfall(sharded(sharedReplicas, (int) count)).isPresent()) {
      count += wave;
    }
    Plan sharded = sharded(sharedReplicas, (int) Math.min(count, most));
    return suits && shortfall(sharded).isPresent() ? whole : checked(sharded);
  }

  private Plan whole(int m, int exchangeEvery) {
    long task =
        3 * labelBytes
            + STATISTICS_IN_TASK * statisticsBytes()
            + footprint.scratchBytes()
            + 6 * tableBytes;
    long exchange = m * (labelBytes + 2 * tableBytes);
    long executor = 2 * (stats.bytes() + exchange) + Math.min(resources.slots(), m) * task;
    long driver =
        Math.max(packingBytes(), 2 * stats.bytes() + 5 * exchange) + 4 * statisticsBytes();
    int automatic = SWEEPS_PER_EXCHANGE * (stats.values() < FEW_VALUES ? 4 : 1);
    long executors = Math.min(m, Math.max(1, resources.cores() / resources.slots()));
    return new Plan(
        m,
        1,
        exchangeEvery > 0 ? exchangeEvery : automatic,
        executor,
        driver,
        m * labelBytes + executors * exchange);
  }

  private Plan sharded(int m, int shards) {
    // The ring, the trials, the best and the start, and the new version of the ring.
    long labels = (3L * m + 2) * labelBytes;
    long sweep =
        (stats.bytes() + labels + footprint.scratchBytes()) / shards
            + STATISTICS_IN_TASK * statisticsBytes()
            + (m + 6) * tableBytes;
    long task = Math.max(sweep, packingBytes() / shards);
    long exchange = m * (packedBytes(1) + 2 * tableBytes);
    long executor = 2 * exchange + resources.slots() * task;
    long driver = 4 * exchange + 4 * statisticsBytes();
    long executors = Math.max(1, resources.cores() / resources.slots());
    long traffic =
        (long) shards * m * (packedBytes(shards) + tableBytes) + (1 + executors) * exchange;
    return new Plan(m, shards, 1, executor, driver, traffic);
  }

  /** While rows are being packed, they exist both as objects and in the arrays. */
  private long packingBytes() {
    return 2 * stats.bytes() + BYTES_PER_UNPACKED_ROW * stats.rows();
  }

  private long statisticsBytes() {
    return Integer.BYTES * footprint.counts() + Double.BYTES * footprint.sums();
  }

  /** Statistics travel without their zeros, and a shard has no more of the rest than tokens. */
  private long packedBytes(int shards) {
    return PACKED_BYTES_PER_COUNT * Math.min(footprint.counts(), stats.values() / shards)
        + Double.BYTES * footprint.sums();
  }

  private Plan checked(Plan plan) {
    Optional<String> shortfall = shortfall(plan);
    if (shortfall.isPresent()) {
      throw new UserError(
          "The job does not fit with "
              + plan.replicas()
              + " replicas and "
              + plan.shards()
              + (plan.shards() == 1 ? " shard. " : " shards. ")
              + shortfall.get());
    }
    return plan;
  }

  private Optional<String> shortfall(Plan plan) {
    boolean whole = plan.shards() == 1;
    String lower =
        ", or lower replicas or k" + (whole && footprint.shardable() ? ", or raise shards." : ".");
    double executor = plan.executorBytes() / (whole ? USABLE_HEAP : HEAP_BESIDE_CACHE);
    double driver = plan.driverBytes() / USABLE_HEAP;
    if (resources.local()) {
      // One heap, which holds a broadcast value only once.
      driver += executor - (whole ? 2 * stats.bytes() / USABLE_HEAP : 0);
    }
    long results = plan.replicas() * (whole ? 2 * labelBytes : packedBytes(1));
    if ((stats.bytes() + footprint.scratchBytes()) / plan.shards()
        > MAX_SHARD_BYTES * (whole ? 8 : 1)) {
      return Optional.of(
          "A shard would be too large for its arrays. Raise shards, or use less data.");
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
