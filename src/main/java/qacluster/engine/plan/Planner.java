package qacluster.engine.plan;

import qacluster.UserError;
import qacluster.engine.data.DatasetStats;

/** Chooses the size of the search, and replicas and shards that fit the cluster. */
public final class Planner {
  /** On data this large, cores gain more from longer runs than from more replicas. */
  private static final int SHARDED_REPLICAS = 4;

  /** From here on a sweep takes about a second, so spare cores repay the merging of shards. */
  private static final long VALUES_WORTH_SHARDING = 20_000_000;

  /** Sampled data is swept too few times to repay sending all of it everywhere, if it is larger. */
  private static final long SAMPLED_SHARD_BYTES = 32 << 20;

  /** What starting a Spark job takes, and each task in it. */
  private static final double JOB_SECONDS = 0.012;

  private static final double TASK_SECONDS = 0.002;

  /** Staler neighbours weaken the coupling, as do fewer exchanges in all. */
  private static final int MAX_BATCH = 10;

  private static final int MIN_EXCHANGES = 10;

  /** Reading, moving and packing the data, on one core. */
  private static final double LOAD_SECONDS_PER_BYTE = 2e-8;

  private final DatasetStats stats;
  private final MemoryFootprint footprint;
  private final Workload workload;
  private final int k;
  private final Resources resources;

  public Planner(
      DatasetStats stats,
      MemoryFootprint footprint,
      Workload workload,
      int k,
      Resources resources) {
    this.stats = stats;
    this.footprint = footprint;
    this.workload = workload;
    this.k = k;
    this.resources = resources;
  }

  /**
   * Honours the wishes, and chooses the rest.
   *
   * @throws UserError if the job cannot fit
   */
  public Plan plan(PlanWishes wishes) {
    if (wishes.shards() > 1 && !footprint.shardable()) {
      throw new UserError("This model cannot be sharded. Leave shards unset.");
    }
    if (wishes.shards() > stats.rows()) {
      throw new UserError(
          "shards is "
              + wishes.shards()
              + " but there are only "
              + stats.rows()
              + " rows. Lower it.");
    }
    Effort effort = wishes.effort();
    boolean sized = effort != Effort.THOROUGH && wishes.replicas() == 0 && !wishes.fixedSweeps();
    int step = sized && footprint.shardable() ? effort.sampleStep(stats, workload) : 1;
    int replicas = wishes.replicas() > 0 ? wishes.replicas() : effort.replicas(workload, step);
    boolean mustShard =
        wishes.shards() != 1 && footprint.shardable() && !memory(1).fitsWhole(replicas);
    if (mustShard && wishes.replicas() == 0) {
      replicas = Math.min(replicas, SHARDED_REPLICAS);
    }
    int shards = wishes.shards();
    if (shards == 0) {
      shards =
          step > 1
              ? sampledShards(replicas)
              : mustShard ? memory(1).fewestShards(replicas) : shards(replicas);
    }
    return plan(wishes, replicas, shards, sized, step);
  }

  private Plan plan(PlanWishes wishes, int replicas, int shards, boolean sized, int step) {
    Effort effort = wishes.effort();
    SearchSize size =
        sized
            ? effort.size(stats, workload, step, replicas, shards > 1)
            : SearchSize.full(
                effort,
                replicas,
                effort == Effort.THOROUGH || wishes.fixedSweeps()
                    ? wishes.sweeps()
                    : effort.ringSweeps(stats, workload, 1, replicas));
    int sampleShards = step > 1 ? shardsOfSample(shards, step) : 0;
    boolean wholeRing = (step > 1 ? sampleShards : shards) == 1;
    int batch =
        wholeRing
            ? (int)
                Math.max(
                    1,
                    Math.min(
                        JOB_SECONDS * step / workload.sweepSeconds(),
                        Math.min(MAX_BATCH, size.sweeps() / MIN_EXCHANGES)))
            : 1;
    boolean given = wishes.exchangeEvery() > 0;
    return complete(
        replicas,
        shards,
        given ? wishes.exchangeEvery() : batch,
        !given && batch > 1,
        size,
        sampleShards);
  }

  /** A checkpoint's plan, on today's cluster. */
  public Plan again(Plan saved) {
    return complete(
        saved.replicas(),
        saved.shards(),
        saved.exchangeEvery(),
        saved.batched(),
        saved.size(),
        saved.sampleShards());
  }

  /** 1, unless that does not fit or leaves cores idle. */
  private int shards(int replicas) {
    MemoryModel memory = memory(1);
    boolean fits = memory.fitsWhole(replicas);
    boolean spareCores =
        resources.cores() >= 2 * replicas && stats.values() >= VALUES_WORTH_SHARDING;
    if (!footprint.shardable() || (fits && !spareCores)) {
      return 1;
    }
    int shards = memory.fewestShards(replicas);
    return fits && memory.shortfall(memory.needs(replicas, shards)).isPresent() ? 1 : shards;
  }

  /** By the data's size alone if that fits, so that the labels are the same on any cluster. */
  private int sampledShards(int replicas) {
    int bySize = shardsBySize(stats.bytes());
    MemoryModel memory = memory(1);
    return bySize > 1 && memory.shortfall(memory.needs(replicas, bySize)).isEmpty()
        ? bySize
        : shards(replicas);
  }

  /**
   * None is larger than a shard of all the data. The cluster has no say, so shards fix the labels.
   */
  private int shardsOfSample(int shards, int step) {
    return Math.min(
        shards, Math.max((shards + step - 1) / step, shardsBySize(stats.bytes() / step)));
  }

  private static int shardsBySize(long bytes) {
    return Integer.highestOneBit((int) Math.min(bytes / SAMPLED_SHARD_BYTES + 1, 1 << 20));
  }

  private Plan complete(
      int replicas,
      int shards,
      int exchangeEvery,
      boolean batched,
      SearchSize size,
      int sampleShards) {
    MemoryModel.Needs needs = memory(1).checked(memory(1).needs(replicas, shards));
    int step = size.sampleStep();
    MemoryModel.Needs ring =
        step == 1 ? needs : memory(step).checked(memory(step).needs(replicas, sampleShards));
    Plan.Timing timing =
        new Plan.Timing(
            LOAD_SECONDS_PER_BYTE
                * stats.bytes()
                / Math.min(resources.cores(), Math.max(2, shards)),
            seconds(replicas, ring.shards(), step, exchangeEvery),
            step == 1 ? 0 : seconds(replicas, shards, 1, 1),
            seconds(size.finalists(), shards, 1, exchangeEvery));
    return new Plan(
        replicas,
        shards,
        exchangeEvery,
        Math.max(needs.executorBytes(), ring.executorBytes()),
        Math.max(needs.driverBytes(), ring.driverBytes()),
        ring.trafficBytes(),
        size,
        sampleShards,
        batched,
        timing);
  }

  /** For one sweep of some replicas. */
  private double seconds(int replicas, int shards, int step, int exchangeEvery) {
    int tasks = shards == 1 ? replicas : shards;
    double waves = Math.ceil((double) tasks / resources.cores());
    return waves * workload.sweepSeconds() / step * replicas / tasks
        + (JOB_SECONDS + waves * TASK_SECONDS) / (shards == 1 ? exchangeEvery : 1);
  }

  private MemoryModel memory(int step) {
    return new MemoryModel(stats.sampled(step), footprint.sampled(step), k, resources);
  }
}
