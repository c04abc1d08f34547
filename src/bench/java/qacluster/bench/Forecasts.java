package qacluster.bench;

import qacluster.engine.data.DatasetStats;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Forecast;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.Resources;
import qacluster.fit.KMeansWork;
import qacluster.fit.LdaWork;
import qacluster.model.kmeans.KMeans;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;

/** What the planner says of jobs that are too large to be run here. */
final class Forecasts {
  private static final int K = 100;
  private static final Resources CLUSTER =
      new Resources(8L << 30, 8L << 30, 1L << 30, 1000, 4, false);

  private Forecasts() {}

  static String table(Runs unused) {
    Table table =
        new Table(
            "Data",
            "Packed",
            "Shards",
            "Tasks in a full sweep",
            "Heap: executor, driver",
            "Traffic of a sweep",
            "Time without reading");
    table.row(row("A billion embeddings of 384 floats", embeddings(1_000_000_000, 384)));
    table.row(row("10 billion tokens of 50,000 words", tokens(10_000_000_000L, 50_000)));
    return table.toString();
  }

  private static Planner embeddings(long rows, int width) {
    var stats = new DatasetStats(rows, width, rows, rows * width, rows * (12 + 4L * width), 0);
    var footprint = new MemoryFootprint(0, (long) K * KMeans.clusterLength(width), 0, true);
    return new Planner(stats, footprint, KMeansWork.of(stats, K, false), K, CLUSTER);
  }

  private static Planner tokens(long tokens, int words) {
    long rows = tokens / 200;
    var stats = new DatasetStats(rows, words, tokens, tokens, 12 * rows + 4 * tokens, 0);
    Lda lda = new Lda(K, words, Concentration.learnedFrom(0.1), Concentration.learnedFrom(0.1));
    var footprint =
        new MemoryFootprint(
            (long) K * words, lda.sumsLength(), lda.scratchBytes(rows, tokens), true);
    return new Planner(stats, footprint, LdaWork.of(stats, K, false), K, CLUSTER);
  }

  private static Object[] row(String name, Planner planner) {
    Forecast forecast = planner.plan(new Planner.PlanRequest(Effort.NORMAL, 0, 200, false, 0, 0));
    int shards = forecast.plan().shards();
    int perTask = forecast.sharesTasks() ? CLUSTER.shardsPerTask(shards) : 1;
    return new Object[] {
      name,
      gigabytes(planner.stats().bytes()),
      Table.format("%,d", shards),
      Table.format("%,d", (shards + perTask - 1) / perTask),
      gigabytes(forecast.executorBytes()) + ", " + gigabytes(forecast.driverBytes()),
      gigabytes(forecast.trafficBytes()),
      Table.format("%.0f s", forecast.seconds())
    };
  }

  private static String gigabytes(long bytes) {
    return Table.format("%,.1f GB", bytes * 1e-9);
  }
}
