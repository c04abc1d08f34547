package qacluster.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import qacluster.Examples;
import qacluster.Frames;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaListener;
import qacluster.ml.QaModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.ml.internal.ModelType;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;

/** Fits that search on a sample and finish on all rows. */
@Tag("slow")
class SampleFirstTest {
  private static final int ROWS = 60_000;

  /** One row in 2,000 belongs to a fourth, distant cluster. */
  private static final int[] TRUTH =
      IntStream.range(0, ROWS).map(row -> row % 2000 == 7 ? 3 : row % 3).toArray();

  @TempDir Path folder;

  private static Dataset<Row> points(int partitions) {
    double[][] centres = {{0, 0, 0}, {14, 0, 0}, {0, 14, 0}, {50, 50, 50}};
    return Frames.generated(
        ROWS,
        partitions,
        1,
        (row, random) ->
            Vectors.dense(
                Arrays.stream(centres[TRUTH[row]]).map(x -> x + random.nextGaussian()).toArray()));
  }

  private static QaEstimator<?, ?> quick(ModelType type, int k) {
    return type.newEstimator().setK(k).setEffort("quick");
  }

  @ParameterizedTest
  @CsvSource({"KMEANS,0", "KMEANS,3", "GMM,0"})
  void aClusterOfOneRowIn2000IsFound(ModelType type, int shards) {
    QaModel<?> model = quick(type, 4).setShards(shards).fit(points(3));
    QaSummary summary = model.summary();
    assertThat(summary.plan().sampleStep()).isGreaterThan(1);
    assertThat(Examples.samePartition(Frames.clusters(model), TRUTH)).isTrue();
    // A row costs its three variances, or the entropy of three Gaussians and of its cluster.
    double ofRow =
        type == ModelType.KMEANS ? 3 : 1.5 * Math.log(2 * Math.PI * Math.E) + Math.log(3);
    // A mixture's variance floors and its pull towards equal sizes add a few percent.
    assertThat(summary.energy()).isBetween(0.98 * ofRow * ROWS, 1.06 * ofRow * ROWS);
    // Those of the sample would be a fraction of that.
    assertThat(Arrays.stream(summary.replicaEnergies()).boxed())
        .hasSize(summary.plan().replicas())
        .allMatch(energy -> energy > 0.98 * ofRow * ROWS);
  }

  @Test
  void theEnergyIsThatOfAllRowsWhateverThePartitionsAndStops() {
    Dataset<Row> rows = points(7);
    QaModel<?> unbroken = quick(ModelType.KMEANS, 9).fit(points(2));
    Points points =
        Points.of(
            rows.collectAsList().stream().map(row -> row.<Vector>getAs(1).toArray()).toList());
    var problem =
        new Examples.Problem<>(
            "", new KMeans(9, Distance.EUCLIDEAN, Examples.moments(points)), points);
    assertThat(unbroken.summary().energy())
        .isEqualTo(problem.energy(Labels.of(9, Frames.clusters(unbroken))));

    List<QaSweep> trace = unbroken.summary().trace();
    int onSample =
        (int) trace.stream().filter(sweep -> sweep.phase().startsWith("sample-")).count();
    QaEstimator<?, ?> estimator =
        quick(ModelType.KMEANS, 9).setCheckpointDir(folder.toString()).setCheckpointSeconds(0);
    List<Integer> resumes = new ArrayList<>();
    for (int stop : new int[] {3, onSample + 1}) {
      estimator.setListener(
          new QaListener() {
            @Override
            public void swept(QaSweep sweep, int totalSweeps) {
              assertThat(sweep.sweep()).as("planned stop").isLessThan(stop);
            }
          });
      assertThatThrownBy(() -> estimator.fit(rows)).hasMessageContaining("planned stop");
    }
    estimator.setListener(
        new QaListener() {
          @Override
          public void resumed(int sweep) {
            resumes.add(sweep);
          }
        });
    assertThat(RepeatabilityTest.outcome(estimator.fit(rows)))
        .isEqualTo(RepeatabilityTest.outcome(unbroken));
    assertThat(resumes).singleElement().matches(sweep -> sweep > onSample);
  }

  @ParameterizedTest
  @CsvSource({"LDA,2,92", "DMM,0,6"})
  void topicsOfASampleExtendToAllDocuments(ModelType type, int shards, int length) {
    Dataset<Row> documents =
        Frames.generated(
            ROWS,
            2,
            2,
            (row, random) -> {
              double[] counts = new double[12];
              random.ints(length, 0, 4).forEach(word -> counts[row % 3 * 4 + word]++);
              return Vectors.dense(counts);
            });
    QaModel<?> model = quick(type, 3).setShards(shards).fit(documents);
    assertThat(model.summary().plan().sampleStep()).isGreaterThan(1);
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(ROWS, 3))).isTrue();
  }

  @Test
  void aWarmStartKeepsItsNumbersThroughTheSample() {
    Dataset<Row> rows =
        points(2).withColumn("start", functions.expr("if(id % 2000 = 7, 0, 3 - id % 3)"));
    QaModel<?> model = quick(ModelType.KMEANS, 4).setInitialCol("start").fit(rows);
    assertThat(model.summary().plan().sampleStep()).isGreaterThan(1);
    assertThat(Frames.clusters(model))
        .isEqualTo(Arrays.stream(TRUTH).map(cluster -> 3 - cluster).toArray());
  }
}
