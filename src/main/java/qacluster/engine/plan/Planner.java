package qacluster.engine.plan;

import java.util.stream.Stream;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.data.DatasetStats;

/** Chooses the size of the search, and replicas and shards that fit the cluster. */
public record Planner(
    DatasetStats stats, MemoryFootprint footprint, Workload workload, int k, Resources resources) {
  /** On data this large, cores gain more from longer runs than from more replicas. */
  private static final int SHARDED_REPLICAS = 4;

  /** From here on a sweep takes about a second, so spare cores repay the merging of shards. */
  private static final long VALUES_WORTH_SHARDING = 20_000_000;

  /** Sampled data is swept too few times to repay sending all of it everywhere, if it is larger. */
  private static final long SAMPLED_SHARD_BYTES = 32 << 20;

  /** Beyond so many, a shard also holds several times the statistics, which each must copy. */
  private static final int FEW_SHARDS = 32;

  private static final int STATISTICS_PER_SAMPLED_SHARD = 4;

  /** On shortlists. With larger statistics, more than two replicas cost far more than they find. */
  private static final long LARGE_STATISTICS_BYTES = 4 << 20;

  /**
   * There a shard holds this many times the statistics, up to a size that a small heap can pack.
   */
  private static final int STATISTICS_PER_SHARD = 16;

  private static final long MAX_SHORTLIST_SHARD_BYTES = 96 << 20;

  /** Making the shortlists, with the start, takes as long as so many listings. */
  private static final int LISTINGS = 4;

  /** What starting a Spark job takes, and each task in it. */
  private static final double JOB_SECONDS = 0.012;

  private static final double TASK_SECONDS = 0.002;

  /** What it takes to set up one replica's sweep of a shard. */
  private static final double SHARD_SECONDS = 1e-4;

  /** Staler neighbours weaken the coupling, as do fewer exchanges in all. */
  private static final int MAX_BATCH = 10;

  private static final int MIN_EXCHANGES = 10;

  /** Reading, moving and packing the data, on one core. */
  private static final double LOAD_SECONDS_PER_BYTE = 2e-8;

  /**
   * Honours the wishes, and chooses the rest.
   *
   * @throws UserError if the job cannot fit
   */
  public Forecast plan(PlanRequest wishes) {
    if (wishes.shards() > 1 && !footprint.shardable()) {
      throw new UserError("This model cannot be sharded. Leave `shards` unset.");
    }
    if (wishes.shards() > stats.rows()) {
      throw new UserError(
          Messages.format(
              "`shards` is %d but there are only %d rows. Lower it.",
              wishes.shards(), stats.rows()));
    }
    Effort effort = wishes.effort();
    boolean sized = effort != Effort.THOROUGH && wishes.replicas() == 0 && !wishes.fixedSweeps();
    int step = sized && footprint.shardable() ? effort.sampleStep(stats, workload) : 1;
    int replicas = wishes.replicas() > 0 ? wishes.replicas() : effort.replicas(workload, step);
    int shards = wishes.shards();
    if (workload.shortlisted()) {
      int most = footprint.statisticsBytes() > LARGE_STATISTICS_BYTES ? 2 : SHARDED_REPLICAS;
      replicas = wishes.replicas() > 0 ? replicas : Math.min(replicas, most);
      shards = shards > 0 ? shards : shortlistShards(replicas);
    } else if (shards != 1 && footprint.shardable()) {
      boolean fitsWhole = memory(1).fitsWhole(replicas);
      replicas =
          fitsWhole || wishes.replicas() > 0 ? replicas : Math.min(replicas, SHARDED_REPLICAS);
      if (shards == 0) {
        shards =
            step > 1
                ? sampledShards(replicas)
                : fitsWhole ? shards(replicas) : memory(1).fewestShards(replicas);
      }
    }
    return forecast(plan(wishes, replicas, Math.max(1, shards), sized, step));
  }

  private Plan plan(PlanRequest wishes, int replicas, int shards, boolean sized, int step) {
    Effort effort = wishes.effort();
    int finishing = step > 1 ? effort.finishingSweeps(workload) : 0;
    int sweeps =
        effort == Effort.THOROUGH || wishes.fixedSweeps()
            ? wishes.sweeps()
            : effort.ringSweeps(stats, workload, step, replicas) + finishing;
    int finalists =
        workload.shortlisted()
            ? 1
            : sized ? Effort.finalists(replicas, step, shards > 1) : replicas;
    int sampleShards = step > 1 ? shardsOfSample(replicas, shards, step) : 0;
    boolean wholeRing = (step > 1 ? sampleShards : shards) == 1;
    double perJob = JOB_SECONDS * step / workload.sweepSeconds();
    int batch = (int) Math.min(perJob, Math.min(MAX_BATCH, sweeps / MIN_EXCHANGES));
    boolean batched = wishes.exchangeEvery() == 0 && wholeRing && batch > 1;
    return new Plan(
        effort,
        replicas,
        sweeps,
        finalists,
        step,
        finishing,
        shards,
        sampleShards,
        batched ? batch : Math.max(1, wishes.exchangeEvery()),
        batched,
        workload.shortlisted());
  }

  /** 1, unless that does not fit or leaves cores idle. */
  private int shards(int replicas) {
    MemoryModel memory = memory(1);
    boolean fits = memory.fitsWhole(replicas);
    boolean spareCores =
        resources.cores() >= 2 * replicas && stats.values() >= VALUES_WORTH_SHARDING;
    if (fits && !spareCores) {
      return 1;
    }
    int shards = memory.fewestShards(replicas);
    return fits && !memory.fits(replicas, shards) ? 1 : shards;
  }

  /** By the data's size alone if that fits, so that the labels are the same on any cluster. */
  private int sampledShards(int replicas) {
    long large =
        Math.max(SAMPLED_SHARD_BYTES, STATISTICS_PER_SAMPLED_SHARD * footprint.statisticsBytes());
    int bySize =
        Math.min(
            shardsBySize(stats.bytes(), SAMPLED_SHARD_BYTES),
            Math.max(FEW_SHARDS, shardsBySize(stats.bytes(), large)));
    return bySize > 1 && memory(1).fits(replicas, bySize) ? bySize : shards(replicas);
  }

  /**
   * As many as the data has, while each holds more values than its statistics have cells. With too
   * few of those to gain cores by, each replica is a partition of its own. The cluster has no say
   * as long as that fits, so the data's shards fix the labels.
   */
  private int shardsOfSample(int replicas, int shards, int step) {
    DatasetStats sample = stats.sampled(step);
    if (workload.shortlisted()) {
      return Math.min(shards, Math.max((shards + step - 1) / step, shortlistShards(sample)));
    }
    long useful =
        Math.min(
            shards,
            sample.values()
                / Math.max(MemoryModel.MIN_SHARD_VALUES, footprint.counts() + footprint.sums()));
    boolean whole =
        useful < 2L * replicas
            && sample.bytes() <= 2 * SAMPLED_SHARD_BYTES
            && memory(step).fitsWhole(replicas);
    int least =
        Math.max((shards + step - 1) / step, shardsBySize(sample.bytes(), SAMPLED_SHARD_BYTES));
    return whole ? 1 : (int) Math.min(shards, Math.max(Math.max(2, useful), least));
  }

  /** Always sharded, since the replicas share a start that all cores are to work on. */
  private int shortlistShards(int replicas) {
    int bySize = shortlistShards(stats);
    return memory(1).fits(replicas, bySize) ? bySize : memory(1).fewestShards(replicas);
  }

  private int shortlistShards(DatasetStats data) {
    long bytes =
        Math.max(
            SAMPLED_SHARD_BYTES,
            Math.min(
                MAX_SHORTLIST_SHARD_BYTES, STATISTICS_PER_SHARD * footprint.statisticsBytes()));
    return Math.max(2, shardsBySize(data.bytes(), bytes));
  }

  private static int shardsBySize(long bytes, long shardBytes) {
    return Integer.highestOneBit((int) Math.min(bytes / shardBytes + 1, 1 << 20));
  }

  /**
   * The costs of a plan here, such as a checkpoint's.
   *
   * @throws UserError if it does not fit
   */
  public Forecast forecast(Plan plan) {
    int replicas = plan.replicas();
    int shards = plan.shards();
    int step = plan.sampleStep();
    MemoryModel.Needs needs = memory(1, plan.shortlisted()).checked(replicas, shards);
    MemoryModel.Needs ring =
        step == 1 ? needs : memory(step, plan.shortlisted()).checked(replicas, plan.sampleShards());
    double load = LOAD_SECONDS_PER_BYTE * stats.bytes() + LISTINGS * workload.listingSeconds();
    return new Forecast(
        plan,
        Stream.of(needs, ring)
            .allMatch(own -> own.shardsPerTask() == resources.shardsPerTask(own.shards())),
        Math.max(needs.executorBytes(), ring.executorBytes()),
        Math.max(needs.driverBytes(), ring.driverBytes()),
        Math.max(
            ring.trafficBytes(),
            step == 1 || shards == 1
                ? 0
                : memory(1, plan.shortlisted()).checked(plan.finalists(), shards).trafficBytes()),
        load / Math.min(resources.cores(), Math.max(2, shards)),
        meanRingSweep(plan, ring),
        step == 1 ? 0 : seconds(replicas, needs, 1, 1),
        seconds(plan.finalists(), needs, 1, plan.exchangeEvery()));
  }

  private double meanRingSweep(Plan plan, MemoryModel.Needs ring) {
    int finalists = Math.max(plan.finalists(), Effort.finalists(plan.replicas(), 1, false));
    double whole = workload.ringFraction();
    return whole * seconds(plan.replicas(), ring, plan.sampleStep(), plan.exchangeEvery())
        + (1 - whole) * seconds(finalists, ring, plan.sampleStep(), plan.exchangeEvery());
  }

  /** For one sweep of some replicas. */
  private double seconds(int replicas, MemoryModel.Needs placed, int step, int exchangeEvery) {
    int shards = placed.shards();
    int tasks = placed.tasks(replicas);
    double waves = Math.ceil((double) tasks / resources.cores());
    return waves * workload.sweepSeconds() / step * replicas / tasks
        + (JOB_SECONDS + waves * TASK_SECONDS) / (shards == 1 ? exchangeEvery : 1)
        + SHARD_SECONDS * replicas * shards / Math.min(tasks, resources.cores());
  }

  private MemoryModel memory(int step) {
    return memory(step, workload.shortlisted());
  }

  private MemoryModel memory(int step, boolean shortlisted) {
    return new MemoryModel(stats.sampled(step), footprint.sampled(step), k, shortlisted, resources);
  }

  /**
   * What the user fixed of the plan. A 0 leaves a number to the planner.
   *
   * @param sweeps always given for {@link Effort#THOROUGH}
   * @param fixedSweeps the sweeps were given, and do not merely stand at their default
   */
  public record PlanRequest(
      Effort effort,
      int replicas,
      int sweeps,
      boolean fixedSweeps,
      int shards,
      int exchangeEvery) {}
}
