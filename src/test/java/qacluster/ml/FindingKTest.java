package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.ml.evaluation.QaReport;
import qacluster.ml.internal.ModelType;

class FindingKTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(150, 5, 40);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final List<Integer> resumes = new ArrayList<>();
  private int stopAt = Integer.MAX_VALUE;

  private QaModel<?> fit(QaEstimator<?, ?> estimator, List<Vector> rows) {
    return estimator
        .setAutoK(true)
        .setEffort("quick")
        .setListener(
            new QaListener() {
              @Override
              public void warned(String message) {
                warnings.add(message);
              }

              @Override
              public void resumed(int sweep) {
                resumes.add(sweep);
              }

              @Override
              public void swept(QaSweep sweep, int totalSweeps) {
                assertThat(sweep.sweep()).as("planned stop").isLessThan(stopAt);
              }
            })
        .fit(Frames.of(rows));
  }

  private static List<Vector> blobs(int k, int rows) {
    return Frames.dense(
        Examples.blobs(
            IntStream.range(0, k)
                .mapToObj(c -> new double[] {12 * (c % 3), 12 * (c / 3)})
                .toArray(double[][]::new),
            rows,
            1,
            1));
  }

  @ParameterizedTest
  @EnumSource(ModelType.class)
  void everyModelFindsThePlantedKAndKeepsItWhenSaved(ModelType type) throws IOException {
    QaEstimator<?, ?> estimator = type.newEstimator().setMaxK(12);
    List<Vector> rows = estimator instanceof QaTopicEstimator ? COUNTS : blobs(5, 150);
    QaModel<?> model = fit(estimator, rows);
    String path = folder.resolve("model").toString();
    new PipelineModel("fitted", List.of(model)).save(path);
    SortedMap<Integer, Double> scores = model.summary().kScores();

    assertThat(model.summary().clusterSizes()).containsExactly(30, 30, 30, 30, 30);
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(150, 5))).isTrue();
    assertThat(Frames.clusters(PipelineModel.load(path).transform(Frames.of(rows))))
        .isEqualTo(Frames.clusters(model));
    assertThat(scores).containsKey(5).hasSizeGreaterThan(1);
    assertThat(scores)
        .allSatisfy((k, score) -> assertThat(score).isGreaterThanOrEqualTo(scores.get(5)));
    assertThat(scores.headMap(5).values()).isNotEmpty().allMatch(score -> score > scores.get(5));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"GMM", "KMEANS"})
  void oneLongGaussianHasNoClustersAndTheLimitIsAWarning(ModelType type) {
    QaModel<?> model =
        fit(
            type.newEstimator().setMaxK(12),
            Examples.blobs(new double[1][3], 400, 1, 2).stream()
                .map(p -> Vectors.dense(p[0], 5 * p[0] + p[1], 5 * p[0] + p[2]))
                .toList());

    assertThat(model.getK()).isEqualTo(1);
    assertThat(QaReport.of(model).html()).contains("Choosing k");
    assertThat(
            fit(
                    type.newEstimator().setMaxK(3),
                    Frames.dense(
                        Examples.blobs(new double[][] {{0}, {100}, {1000}, {10_000}}, 120, 1, 1)))
                .getK())
        .isEqualTo(3);
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("no clusters"),
            second -> assertThat(second).contains("maxK"));
  }

  @Test
  void anOpenSearchOnShardsResumesToTheSameLabels() {
    List<Vector> rows = blobs(4, 120);
    QaModel<?> unbroken = fit(new QaGaussianMixture().setShards(2).setMaxK(8), rows);
    QaGaussianMixture saving =
        new QaGaussianMixture()
            .setShards(2)
            .setMaxK(8)
            .setCheckpointDir(folder.toString())
            .setCheckpointSeconds(0);
    stopAt = unbroken.summary().numIter() - 3;
    assertThatThrownBy(() -> fit(saving, rows)).hasMessageContaining("planned stop");
    stopAt = Integer.MAX_VALUE;
    QaModel<?> resumed = fit(saving, rows);

    assertThat(resumes).hasSize(1);
    assertThat(unbroken.getK()).isEqualTo(4);
    assertThat(Frames.clusters(resumed)).isEqualTo(Frames.clusters(unbroken));
    assertThat(resumed.summary().kScores()).isEqualTo(unbroken.summary().kScores());
  }

  @Test
  void strayRowsAreNoCluster() {
    List<Vector> rows = new ArrayList<>(blobs(3, 300));
    rows.add(Vectors.dense(12, 25));

    QaSummary summary = fit(new QaGaussianMixture().setMaxK(10), rows).summary();
    assertThat(summary.clusterSizes()).containsExactlyInAnyOrder(100, 100, 101);
    // The replicas that keep the stray apart are lower than the result, and are reported so.
    assertThat(Arrays.stream(summary.replicaEnergies()).min().orElseThrow())
        .isLessThan(summary.energy() - 1);
  }
}
