package qacluster.engine.plan;

import qacluster.engine.data.DatasetStats;

/** Sizes a search from the data and k, never from the clock. */
public enum Effort {
  QUICK(2, 4, 0.3, 0.4, 40),
  NORMAL(4, 8, 1, 3.2, 100),
  THOROUGH(16, 16, 0, 0, 0);

  /** Ten of these lie in a cluster of 0.05% of the rows, and none only once in 20,000 samples. */
  private static final int MIN_SAMPLE_ROWS = 20_000;

  /** A sample whose sweep is shorter than this would wait for Spark, and save nothing. */
  private static final double MIN_SWEEP_SECONDS = 0.008;

  private static final int FINALISTS = 2;
  private static final int MIN_SWEEPS = 8;

  /** Of the usual sweeps. The rest would average topics, which the finishing sweeps do. */
  private static final double SAMPLE_WORK = 0.75;

  private static final int MIN_SAMPLE_SWEEPS = 30;
  private static final int MIN_FINISHING = 4;
  private static final int USUAL_FINISHING = 7;
  private static final int MAX_FINISHING = 40;
  private static final double FREE_FINISHING = 0.125;

  private final int minReplicas;
  private final int maxReplicas;

  /** The part of the model's usual sweeps that are made at least. */
  private final double scale;

  /** Core seconds that nobody minds, and so go to more sweeps and replicas on small data. */
  private final double freeSeconds;

  private final int maxSweeps;

  Effort(int minReplicas, int maxReplicas, double scale, double freeSeconds, int maxSweeps) {
    this.minReplicas = minReplicas;
    this.maxReplicas = maxReplicas;
    this.scale = scale;
    this.freeSeconds = freeSeconds;
    this.maxSweeps = maxSweeps;
  }

  /** The ring sees one row in so many. */
  int sampleStep(DatasetStats stats, Workload workload) {
    double byItems = (double) stats.items() / (Math.sqrt(scale) * workload.sampleItems());
    double byRows = (double) stats.rows() / MIN_SAMPLE_ROWS;
    double byTime = workload.sweepSeconds() / (scale * MIN_SWEEP_SECONDS);
    return (int) Math.max(1, Math.min(byItems, Math.min(byRows, byTime)));
  }

  int replicas(Workload workload, int sampleStep) {
    boolean cheap = maxReplicas * maxSweeps * workload.sweepSeconds() / sampleStep <= freeSeconds;
    return cheap ? maxReplicas : minReplicas;
  }

  int ringSweeps(DatasetStats stats, Workload workload, int sampleStep, int replicas) {
    double free =
        freeSeconds(workload, sampleStep > 1) * sampleStep / (replicas * workload.sweepSeconds());
    return (int) Math.max(leastSweeps(stats, workload, sampleStep), Math.min(free, maxSweeps));
  }

  private double freeSeconds(Workload workload, boolean sampled) {
    return sampled && workload.settlesEarly() ? 0 : freeSeconds;
  }

  /** Shards keep the cores busy with one replica. */
  static int finalists(int replicas, int sampleStep, boolean sharded) {
    return sharded && sampleStep > 1 ? 1 : Math.min(replicas, FINALISTS);
  }

  /** The sweeps over all the data that follow a sample. */
  int finishingSweeps(Workload workload) {
    double free = FREE_FINISHING * freeSeconds(workload, true) / workload.sweepSeconds();
    return (int)
        Math.max(Math.max(MIN_FINISHING, scale * USUAL_FINISHING), Math.min(free, MAX_FINISHING));
  }

  /** A sample that holds more items than it needs, for the sake of rare rows, gets fewer sweeps. */
  private int leastSweeps(DatasetStats stats, Workload workload, int sampleStep) {
    double sweeps = workload.usualSweeps();
    if (sampleStep > 1) {
      double equalWork =
          SAMPLE_WORK * sweeps * workload.sampleItems() * sampleStep / (double) stats.items();
      sweeps = Math.min(sweeps, Math.max(MIN_SAMPLE_SWEEPS, equalWork));
    }
    return Math.max(MIN_SWEEPS, (int) (scale * sweeps));
  }
}
