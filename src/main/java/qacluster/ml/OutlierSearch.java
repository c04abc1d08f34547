package qacluster.ml;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.anneal.RandomStreams;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.OutlierScreen;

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

  /** The parameters that shape the search and not the model. */
  private static final List<String> SEARCH =
      List.of(
          "replicas",
          "maxIter",
          "method",
          "schedule",
          "beta0",
          "betaRate",
          "gammaRate",
          "moves",
          "exchangeEvery",
          "timeLimit",
          "shards",
          "checkpointDir");

  private OutlierSearch() {}

  static OutlierScreen screen(QaEstimator<?, ?> estimator, Dataset<?> dataset, double share) {
    QaEstimator<?, ?> pilot =
        estimator
            .copy(ParamMap.empty())
            .setEffort("quick")
            .setListener(
                new QaListener() {
                  @Override
                  public void warned(String message) {}
                });
    SEARCH.forEach(name -> pilot.clear(pilot.getParam(name)));
    // The survey names a bad row by its place in all the data.
    long rows = pilot.training(dataset, OutlierScreen.NONE).source().stats().rows();
    long step = rows / Math.max(MIN_SAMPLE_ROWS, (long) SAMPLE_ROWS_PER_CLUSTER * pilot.getK());
    Dataset<?> sample = step > 1 ? sample(dataset.toDF(), step).persist() : dataset;
    try {
      OutlierScreen screen = OutlierScreen.NONE;
      for (int round = 0; round < MAX_ROUNDS; round++) {
        QaModel<?> model = pilot.fitScreened(sample, screen);
        long[] sizes = model.summary().clusterSizes();
        BitSet dissolved =
            smallest(
                sizes,
                OutlierScreen.budget(
                    share, Arrays.stream(sizes).sum() + model.summary().unassigned()));
        screen = model.without(dissolved).screening(share, sample);
        if (round > 0 && dissolved.isEmpty()) {
          break;
        }
      }
      return step > 1
          ? OutlierScreen.rejecting(
              share, screen.misfit(), Columns.vectors(dataset, pilot.getFeaturesCol()))
          : screen;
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
  private static BitSet smallest(long[] sizes, long budget) {
    double limit = MAX_DISSOLVED_SIZE * Arrays.stream(sizes).average().orElseThrow();
    BitSet smallest = new BitSet();
    long rows = 0;
    for (int cluster :
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingLong(c -> sizes[c]))
            .toList()) {
      rows += sizes[cluster];
      smallest.set(
          cluster,
          sizes[cluster] > 0 && (sizes[cluster] == 1 || sizes[cluster] < limit) && rows <= budget);
    }
    return smallest;
  }
}
