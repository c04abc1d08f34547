package qacluster.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaListener;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;

/** k-means beyond 2,000 clusters, where it always searches on shortlists. */
class ShortlistsTest {
  private static final int K = 2100;

  @TempDir Path folder;

  private static List<double[]> uniform(int rows) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> random.doubles(4, -1, 1).toArray()).limit(rows).toList();
  }

  private static Dataset<Row> frame(List<double[]> rows) {
    return Frames.of(Frames.dense(rows));
  }

  private static Dataset<Row> blobs(int rows, double[][] centres, double spread) {
    return Frames.generated(
        rows,
        2,
        1,
        (row, random) ->
            Vectors.dense(
                Arrays.stream(centres[row % centres.length])
                    .map(x -> x + spread * random.nextGaussian())
                    .toArray()));
  }

  @ParameterizedTest
  @CsvSource({"euclidean,0", "cosine,1"})
  void theEnergyIsExactAndNearlyEveryRowIsAtItsNearestCentre(String distance, int shards) {
    List<double[]> rows = uniform(12_000);
    QaKMeansModel model =
        new QaKMeans()
            .setK(K)
            .setDistanceMeasure(distance)
            .setShards(shards)
            .setWeightCol("w")
            .setDistanceCol("d")
            .fit(frame(rows).withColumn("w", functions.expr("id % 4")));
    double power = distance.equals("cosine") ? 1 : 2;
    assertThat(
            model
                .summary()
                .predictions()
                .selectExpr("sum(w * pow(d, " + power + "))")
                .first()
                .getDouble(0))
        .isCloseTo(model.summary().energy(), withinPercentage(1e-6));
    int[] labels = Frames.clusters(model);
    assertThat(
            IntStream.range(0, rows.size())
                .filter(row -> labels[row] != model.predict(Vectors.dense(rows.get(row))))
                .count())
        .isLessThanOrEqualTo(rows.size() / 200);
    assertThat(ClusterGeometry.of(model).weights()).hasSize(K).doesNotContain(0);
    assertThat(model.summary().trace()).anyMatch(sweep -> sweep.coupling() > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1500, K})
  @Tag("slow")
  void noClusterIsEmptyWhileDifferentRowsAreLeft(int different) {
    List<double[]> kinds = uniform(different);
    // Most rows are copies of the first.
    List<double[]> rows =
        IntStream.range(0, 9000)
            .mapToObj(row -> kinds.get(row < 2 * different ? row % different : 0))
            .toList();
    QaSummary fit = new QaKMeans().setK(K).setEffort("quick").fit(frame(rows)).summary();
    assertThat(Arrays.stream(fit.clusterSizes()).filter(size -> size > 0).count())
        .isGreaterThanOrEqualTo(different);
    assertThat(fit.energy()).isCloseTo(0, within(1e-20));
  }

  @Test
  @Tag("slow")
  void plantedClustersAreFoundBeyondTwoBytesOfLabels() {
    int k = 66_000;
    double[][] centres =
        IntStream.range(0, k)
            .mapToObj(c -> new double[] {c % 300, Math.floorDiv(c, 300)})
            .toArray(double[][]::new);
    QaKMeansModel model =
        new QaKMeans().setK(k).setEffort("quick").fit(blobs(3 * k, centres, 0.01));
    assertThat(Arrays.stream(model.summary().clusterSizes()).filter(size -> size == 3).count())
        .isGreaterThan(k * 99L / 100);
  }

  @Test
  @Tag("slow")
  void aSampleIsExtendedOnShortlists() {
    SplittableRandom random = new SplittableRandom(2);
    double[][] centres =
        Stream.generate(() -> random.doubles(64).toArray()).limit(300).toArray(double[][]::new);
    QaKMeansModel model = new QaKMeans().setK(300).fit(blobs(120_000, centres, 0.05));
    assertThat(model.summary().plan().sampleStep()).isGreaterThan(1);
    assertThat(model.summary().plan().toString()).contains("candidates");
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(120_000, 300)))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  @Tag("slow")
  void stopsCoresAndKryoChangeNothing(int shards) {
    QaKMeans estimator = new QaKMeans().setK(K).setShards(shards);
    List<Object> unbroken = RepeatabilityTest.outcome(estimator.fit(frame(uniform(5000))));
    estimator.setCheckpointDir(folder.toString()).setCheckpointSeconds(0);
    List<Integer> resumes = new ArrayList<>();
    for (int stop : new int[] {1, 4, 10, Integer.MAX_VALUE}) {
      estimator.setListener(
          new QaListener() {
            @Override
            public void swept(QaSweep sweep, int totalSweeps) {
              assertThat(sweep.sweep()).as("planned stop").isLessThan(stop);
            }

            @Override
            public void resumed(int sweep) {
              resumes.add(sweep);
            }
          });
      if (stop < Integer.MAX_VALUE) {
        assertThatThrownBy(() -> estimator.fit(frame(uniform(5000))))
            .hasMessageContaining("planned stop");
      }
    }
    assertThat(RepeatabilityTest.outcome(estimator.fit(frame(uniform(5000))))).isEqualTo(unbroken);
    assertThat(resumes).containsExactly(1, 4, 10);
    Map<String, String> kryo =
        Map.of("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    assertThat(
            LocalSpark.<List<Object>>with(
                "local[1]",
                kryo,
                spark ->
                    RepeatabilityTest.outcome(
                        new QaKMeans()
                            .setK(K)
                            .setShards(shards)
                            .fit(Frames.of(spark, Frames.dense(uniform(5000)), 5)))))
        .isEqualTo(unbroken);
  }

  @Test
  void whatNeedsEveryPairOfClustersKeepsItsLimit() {
    assertThatThrownBy(() -> new QaKMeans().setK(K).setMoves("graft").fit(frame(uniform(K))))
        .hasMessageContaining("Leave `moves` unset");
    List<Vector> sparse =
        IntStream.range(0, K)
            .mapToObj(row -> Vectors.sparse(50_000, new int[] {row}, new double[] {1}))
            .toList();
    assertThatThrownBy(() -> new QaKMeans().setK(K).fit(Frames.of(sparse)))
        .hasMessageContaining("sparse points takes up to 2,000");
  }
}
