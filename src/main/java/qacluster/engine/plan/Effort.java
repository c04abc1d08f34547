package qacluster.engine.plan;
import qacluster.engine.data.DatasetStats;

/** Sizes a search from the data and k, never from the clock. */
public enum Effort {
  QUICK(2, 4, 0.3, 0.3, 40),
  NORMAL(4, 8, 1, 2, 150),
  THOROUGH(16, 16, 0, 0, 0);

  /** Ten of these lie in a cluster of 0.05% of the rows, and none only once in 20,000 samples. */
  private static final int MIN_SAMPLE_ROWS = 20_000;

  /** A larger sample saves too little to repay the finishing sweeps. */
  private static final int MIN_SAMPLE_STEP = 3;

  private static final int FINALISTS = 2;
  private static final int MIN_SWEEPS = 8;
  private static final int MIN_FINISHING = 4;
  private static final int USUAL_FINISHING = 7;
  private static final int MAX_FINISHING = 40;

  private final int minReplicas;
  private final int maxReplicas;

  /** The part of the model's usual sweeps that are made at least. */
  private final double scale;

  /** Core seconds that nobody minds, and so go to more sweeps and replicas on small data. */
  private final double freeSeconds;

  private final int maxSweeps;

  Effort(int minReplicas, int maxReplicas, double scale, double freeSeconds, int maxSweeps) {
    this.minReplicas = minReplicas; this.maxReplicas = maxReplicas; this.scale = scale; this.freeSeconds = freeSeconds; this.maxSweeps = maxSweeps;
  }

  /** The ring sees one row in so many. */
  int sampleStep(DatasetStats stats, Workload workload, int k) {
    double rows = Math.max(MIN_SAMPLE_ROWS, Math.sqrt(scale) * workload.itemsPerCluster() * k * (double) stats.rows() / (double) stats.items());
    long step = (long) ((double) stats.rows() / rows);
    return step < MIN_SAMPLE_STEP ? 1 : (int) Math.min(step, Integer.MAX_VALUE);
  }

  int replicas(Workload workload, int sampleStep) {
    boolean cheap = maxReplicas * leastSweeps(workload) * workload.sweepSeconds() / sampleStep <= freeSeconds / 2;
    return Integer.getInteger("m", cheap ? maxReplicas : minReplicas);
  }

  int ringSweeps(Workload workload, int sampleStep, int replicas) {
    double free = freeSeconds * sampleStep / (replicas * workload.sweepSeconds());
    return Integer.getInteger("s", (int) Math.max(leastSweeps(workload), Math.min(free, maxSweeps)));
  }

  SearchSize size(Workload workload, int sampleStep, int replicas, boolean sharded) {
    // Shards keep the cores busy with one replica.
    int finalists = sharded && sampleStep > 1 ? 1 : Math.min(replicas, FINALISTS);
    double least = Math.max(MIN_FINISHING, scale * USUAL_FINISHING);
    int finishing = sampleStep == 1 ? 0 : (int) Math.max(least, Math.min(freeSeconds / 4 / workload.sweepSeconds(), MAX_FINISHING));
    return new SearchSize(this, ringSweeps(workload, sampleStep, replicas) + finishing, finalists, sampleStep, finishing);
  }

  private int leastSweeps(Workload workload) { return Math.max(MIN_SWEEPS, (int) (scale * workload.usualSweeps())); }
}
