package qacluster.ml;

import java.util.Arrays;
import java.util.BitSet;
import qacluster.RandomStreams;
import qacluster.RowLimits;
import qacluster.engine.data.DatasetStats;
import qacluster.fit.OutlierScreen;
import qacluster.fit.RowWeights;
import qacluster.fit.TrainingData;
import qacluster.ml.internal.ModelType;
import qacluster.model.Ranking;
import qacluster.table.BroadcastValue;
import qacluster.table.PackedTable;
import qacluster.table.RowSample;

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

  /** The sample is sharded by its size alone, so that the cluster has no say in the outliers. */
  private static final long SHARD_BYTES = 32 << 20;

  private static final int FEW_CLUSTERS = 100;

  /** Of a time limit. */
  private static final double MAX_TIME = 0.5;

  private static final QaListener SILENT =
      new QaListener() {
        @Override
        public void warned(String message) {}
      };

  private OutlierSearch() {}

  /**
   * A model, the data without the rows that fit it worst, and the time of the fits that led to it.
   */
  record Found(QaModel<?> judge, TrainingData screened, double seconds) {}

  static Found of(QaEstimator<?, ?> estimator, TrainingData data, double share) {
    // The survey names a bad row by its place in all the data.
    DatasetStats stats =
        estimator.source(data, estimator.getAutoK() ? 2 : estimator.getK()).stats();
    long wanted = Math.max(MIN_SAMPLE_ROWS, (long) SAMPLE_ROWS_PER_CLUSTER * estimator.getK());
    int step = RowSample.of(stats.rows(), RowWeights.sampleItems(stats, wanted)).step();
    // Other rows would give other outliers, and stored checkpoints belong to these.
    PackedTable.RowFilter drawn = row -> RandomStreams.seedAt(0, row) % step == 0;
    QaEstimator<?, ?> quick =
        ModelType.of(estimator)
            .newEstimator()
            .setEffort("quick")
            .setAutoK(estimator.getAutoK())
            .setInitialCol(estimator.getInitialCol())
            .setShards((int) (stats.bytes() / step / SHARD_BYTES + 1))
            .setTimeLimit(MAX_TIME * estimator.getTimeLimit());
    double budget = OutlierScreen.budget(share, stats.weights().sum() / step);
    try (TrainingData sample = data.sample(drawn)) {
      Judge judge = judge(estimator, quick, sample, budget, 0);
      for (int round = 1; ; round++) {
        BroadcastValue<QaModel<?>> shared = new BroadcastValue<>(data.rows().spark(), judge.model);
        OutlierScreen.Misfit misfit = features -> shared.value().misfit(features);
        if (round == MAX_ROUNDS || (round > 1 && !judge.dissolved)) {
          return new Found(judge.model, data.screened(misfit, share), judge.seconds);
        }
        try (TrainingData trimmed = sample.screened(misfit, share)) {
          judge = judge(estimator, quick, trimmed, budget, judge.seconds);
        }
      }
    }
  }

  /** A quick model without its very small clusters, and whether it had any. */
  private record Judge(QaModel<?> model, boolean dissolved, double seconds) {
    static Judge of(QaModel<?> fitted, double budget) {
      BitSet dissolved = smallest(fitted.sizes(), budget);
      return new Judge(fitted.without(dissolved), !dissolved.isEmpty(), fitted.summary().seconds());
    }
  }

  /**
   * Among many centres a quick fit misses some clusters, whose rows would all pass for outliers.
   * Two fits seldom miss the same one, so the judge has the centres of both.
   */
  private static Judge judge(
      QaEstimator<?, ?> estimator,
      QaEstimator<?, ?> quick,
      TrainingData data,
      double budget,
      double spent) {
    Judge first =
        Judge.of(estimator.search(data, quick.setSeed(estimator.getSeed()), SILENT, spent), budget);
    if (!(first.model instanceof QaKMeansModel centres) || centres.getK() <= FEW_CLUSTERS) {
      return first;
    }
    Judge second =
        Judge.of(
            estimator.search(data, quick.setSeed(~estimator.getSeed()), SILENT, first.seconds),
            budget);
    return new Judge(
        centres.joined((QaKMeansModel) second.model),
        first.dissolved || second.dissolved,
        second.seconds);
  }

  /** The very small clusters, as far as their rows could all be outliers. */
  private static BitSet smallest(double[] sizes, double budget) {
    double limit =
        Math.min(
            RowLimits.MIN_GROUP_ROWS,
            MAX_DISSOLVED_SIZE * Arrays.stream(sizes).average().orElseThrow());
    BitSet smallest = new BitSet();
    double rows = 0;
    for (int cluster : Ranking.rising(sizes.length, c -> sizes[c]).toArray()) {
      rows += sizes[cluster];
      smallest.set(
          cluster,
          sizes[cluster] > 0 && (sizes[cluster] == 1 || sizes[cluster] < limit) && rows <= budget);
    }
    return smallest;
  }
}
