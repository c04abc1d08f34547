package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.fit.OutlierScreen;
import qacluster.ml.internal.Columns;
import qacluster.table.RowTable;
import scala.Tuple2;

class OutliersTest {
  private static final int ROWS = 120;
  private static final List<Integer> STRAYS = List.of(7, 50, 111);

  @TempDir Path folder;

  static Stream<QaEstimator<?, ?>> estimators() {
    return Stream.of(
        new QaKMeans().setOutliers(0.025),
        new QaGaussianMixture().setOutliers(0.025).setShards(3),
        new QaMultinomialMixture().setOutliers(0.025));
  }

  /** Each stray is far out, in a word that no other row has. */
  private static List<Vector> withStrays() {
    List<Vector> rows = new ArrayList<>();
    for (Vector planted : Frames.plantedCounts(ROWS, 3, 40)) {
      int stray = STRAYS.indexOf(rows.size());
      rows.add(
          stray < 0
              ? Vectors.dense(Arrays.copyOf(planted.toArray(), 21))
              : Vectors.sparse(21, new int[] {18 + stray}, new double[] {500}));
    }
    return rows;
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void straysGetNoClusterInTheFitAndAfterLoading(QaEstimator<?, ?> estimator) throws IOException {
    List<Vector> vectors = withStrays();
    if (estimator instanceof QaMultinomialMixture) {
      STRAYS.forEach(
          row ->
              vectors.set(row, Vectors.dense(DoubleStream.generate(() -> 2).limit(21).toArray())));
    }
    Dataset<Row> rows = Frames.of(vectors);
    PipelineModel pipeline =
        new Pipeline()
            .setStages(new PipelineStage[] {estimator.setK(3).setEffort("quick")})
            .fit(rows);
    QaModel<?> model = (QaModel<?>) pipeline.stages()[0];
    int[] clusters = Frames.clusters(model);
    pipeline.save(folder.resolve("model").toString());

    assertThat(IntStream.range(0, ROWS).filter(row -> clusters[row] == -1)).isEqualTo(STRAYS);
    assertThat(
            Examples.samePartition(
                clusters,
                IntStream.range(0, ROWS).map(row -> STRAYS.contains(row) ? 3 : row % 3).toArray()))
        .isTrue();
    assertThat(model.summary().unassigned()).isEqualTo(3);
    assertThat(
            Frames.clusters(PipelineModel.load(folder.resolve("model").toString()).transform(rows)))
        .isEqualTo(clusters);
  }

  @Test
  void theEnergyIsThatOfTheOtherRowsAndAFitWithoutTrimmingWarns() {
    List<Vector> vectors = withStrays();
    List<String> warnings = new ArrayList<>();
    QaKMeans kMeans =
        new QaKMeans()
            .setK(3)
            .setEffort("quick")
            .setListener(
                new QaListener() {
                  @Override
                  public void warned(String message) {
                    warnings.add(message);
                  }
                });
    double clean =
        kMeans
            .fit(
                Frames.of(
                    IntStream.range(0, ROWS)
                        .filter(row -> !STRAYS.contains(row))
                        .mapToObj(vectors::get)
                        .toList()))
            .summary()
            .energy();
    assertThat(warnings).isEmpty();

    kMeans.fit(Frames.of(vectors));
    assertThat(kMeans.setOutliers(0.025).fit(Frames.of(vectors)).summary().energy())
        .isCloseTo(clean, within(1e-6));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("Only 2 rows took 2 of the 3", "outliers");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.07, 0.5})
  void theLimitIsTheExactQuantile(double share) {
    List<Vector> values =
        new SplittableRandom(1)
            .doubles(1000, -1, 1)
            .mapToObj(x -> Vectors.dense(x * 1e200))
            .toList();
    OutlierScreen.Misfit misfit = vector -> vector.apply(0);
    OutlierScreen screen =
        new OutlierScreen(
            misfit,
            OutlierScreen.limit(
                share,
                Columns.vectors(RowTable.of(Frames.of(values)), "features")
                    .mapToPair(vector -> new Tuple2<>(OutlierScreen.score(misfit, vector), 1.0))));

    assertThat(values.stream().filter(screen::rejects))
        .containsExactlyInAnyOrderElementsOf(
            values.stream()
                .sorted(Comparator.comparingDouble(vector -> -vector.apply(0)))
                .limit(Math.round(1000 * share))
                .toList());
  }

  @Test
  void noSettingOfTheSearchReachesTheQuickFits() {
    Dataset<Row> rows = Frames.of(withStrays());
    QaKMeans paper =
        new QaKMeans()
            .setK(3)
            .setOutliers(0.025)
            .setReplicas(2)
            .setMaxIter(10)
            .setSchedule("paper")
            .setLogGamma0(30)
            .setBeta0(0.5)
            .setCoupling("overlap")
            .setTimeLimit(600);
    QaSummary summary = paper.fit(rows).summary();
    assertThat(summary.unassigned()).isEqualTo(3);
    assertThat(summary.seconds())
        .as("with the quick fits")
        .isGreaterThan(summary.trace().stream().mapToDouble(QaSweep::seconds).sum());
  }

  /** So many values would be sharded for 16 cores, and kept whole for 2. */
  @Tag("slow")
  @Test
  void theCoresHaveNoSayInTheOutliers() {
    List<int[]> clusters =
        Stream.of("local[2]", "local[16]")
            .map(
                master ->
                    LocalSpark.with(
                        master,
                        Map.of(),
                        spark -> {
                          UDF1<Long, Vector> point =
                              id -> Vectors.dense(new SplittableRandom(id).doubles(520).toArray());
                          Dataset<Row> rows =
                              spark
                                  .range(0, 39_000, 1, 4)
                                  .withColumn(
                                      "features",
                                      functions
                                          .udf(point, SQLDataTypes.VectorType())
                                          .apply(functions.col("id")));
                          return Frames.clusters(
                              new QaKMeans()
                                  .setK(4)
                                  .setOutliers(0.05)
                                  .setShards(16)
                                  .setReplicas(1)
                                  .setMaxIter(2)
                                  .fit(rows));
                        }))
            .toList();
    assertThat(clusters.get(0)).contains(-1).isEqualTo(clusters.get(1));
  }
}
