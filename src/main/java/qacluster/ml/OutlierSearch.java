package qacluster.ml;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.anneal.RandomStreams;
import qacluster.engine.data.DatasetStats;
import qacluster.ml.internal.OutlierScreen;
import qacluster.ml.internal.RowWeights;

/**
 * Finds the rows to leave out of a fit, by the concentration steps of trimmed k-means
 * (Cuesta-Albertos, Gordaliza and Matrán, 1997): quick fits of a sample alternate with trimming its
 * worst rows. An outlier that has taken a cluster for itself would fit perfectly, so very small
 * clusters are dissolved before each trimming.
 */
final class OutlierSearch {
  private static final int MAX_ROUNDS = 5;
  private static final int MIN_SAMPLE_ROWS = 50_000;
  private static final int SAMPLE_ROWS_PER_CLUSTER = 100;

  /** Of an average cluster. */
  private static final double MAX_DISSOLVED_SIZE = 0.25;

  /** Of the parameters that all models share, these do not shape the search. */
  private static final Pattern KEPT = Pattern.compile("k|autoK|maxK|seed|.*Col");

  /** The sample is sharded by its size alone, so that the cluster has no say in the outliers. */
  private static final long SHARD_BYTES = 32 << 20;

  /** Of a time limit. */
  private static final double MAX_TIME = 0.5;

  private OutlierSearch() {}

  /** A model, the screen that it gives, and the time of the fits that led to it. */
  record Found(QaModel<?> judge, OutlierScreen screen, double seconds) {}

  static Found of(QaEstimator<?, ?> estimator, Dataset<?> dataset, double share) {
    QaEstimator<?, ?> pilot =
        estimator
            .copy(ParamMap.empty())
            .setListener(
                new QaListener() {
                  @Override
                  public void warned(String message) {}
                });
    Stream.of(QaParams.class.getDeclaredMethods())
        .map(Method::getName)
        .filter(name -> pilot.hasParam(name) && !KEPT.matcher(name).matches())
        .forEach(name -> pilot.clear(pilot.getParam(name)));
    // The survey names a bad row by its place in all the data.
    DatasetStats stats = pilot.training(dataset, OutlierScreen.NONE).source().stats();
    long wanted = Math.max(MIN_SAMPLE_ROWS, (long) SAMPLE_ROWS_PER_CLUSTER * pilot.getK());
    long step = Math.max(1, stats.rows() / RowWeights.sampleItems(stats, wanted));
    pilot
        .setEffort("quick")
        .setShards((int) (stats.bytes() / step / SHARD_BYTES + 1))
        .setTimeLimit(MAX_TIME * estimator.getTimeLimit() / MAX_ROUNDS);
    Dataset<?> sample = step > 1 ? sample(dataset.toDF(), step).persist() : dataset;
    try {
      OutlierScreen screen = OutlierScreen.NONE;
      double seconds = 0;
      double budget = OutlierScreen.budget(share, stats.weights().sum() / (double) step);
      for (int round = 1; ; round++) {
        QaModel<?> model = pilot.fitScreened(sample, screen, 0);
        seconds += model.summary().seconds();
        BitSet dissolved = smallest(model.sizes(), budget);
        QaModel<?> judge = model.without(dissolved);
        boolean last = round == MAX_ROUNDS || (round > 1 && dissolved.isEmpty());
        screen = judge.screening(share, last ? dataset : sample);
        if (last) {
          return new Found(judge, screen, seconds);
        }
      }
    } finally {
      if (step > 1) {
        sample.unpersist();
      }
    }
  }

  /** By the rows' places, so that partitions have no say. */
  private static Dataset<Row> sample(Dataset<Row> rows, long step) {
    return rows.sparkSession()
        .createDataFrame(
            rows.javaRDD()
                .zipWithIndex()
                .filter(row -> RandomStreams.seedAt(0, row._2()) % step == 0)
                .keys(),
            rows.schema());
  }

  /** The very small clusters, as far as their rows could all be outliers. */
  private static BitSet smallest(double[] sizes, double budget) {
    double limit = MAX_DISSOLVED_SIZE * Arrays.stream(sizes).average().orElseThrow();
    BitSet smallest = new BitSet();
    double rows = 0;
    for (int cluster :
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> sizes[c]))
            .toList()) {
      rows += sizes[cluster];
      smallest.set(
          cluster,
          sizes[cluster] > 0 && (sizes[cluster] == 1 || sizes[cluster] < limit) && rows <= budget);
    }
    return smallest;
  }
}
