package qacluster.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaModel;
import qacluster.ml.internal.ModelType;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;

/** Clusters of so few rows that a sample hardly holds any. */
@Tag("slow")
class RareClustersTest {
  private static final int ROWS = 300_000;
  private static final int COMMON = 4;
  private static final int RARE = 4;
  private static final int[] TRUTH =
      IntStream.range(0, ROWS)
          .map(row -> row % 30_000 < RARE ? COMMON + row % 30_000 : row % COMMON)
          .toArray();

  private static Dataset<Row> rows(int count, long seed, Frames.Generator generator) {
    return Frames.generated(count, 4, seed, generator);
  }

  private static Vector point(
      int cluster, int dimensions, double distance, SplittableRandom random) {
    double[] point = new double[dimensions];
    Arrays.setAll(point, j -> (j == cluster ? distance : 0) + random.nextGaussian());
    return Vectors.dense(point);
  }

  @ParameterizedTest
  @CsvSource({"KMEANS,0", "KMEANS,5", "GMM,0"})
  void rarePointsGetClustersOfTheirOwn(ModelType type, int shards) {
    Frames.Generator generator =
        (row, random) -> point(TRUTH[row], 48, TRUTH[row] < COMMON ? 15 : 300, random);
    QaModel<?> model =
        type.newEstimator().setK(COMMON + RARE).setShards(shards).fit(rows(ROWS, 1, generator));
    assertThat(model.summary().plan().sampleStep()).isGreaterThan(5);
    int[] clusters = Frames.clusters(model);
    // A mixture's prior on the sizes would sooner halve a large cluster than part two tiny ones.
    assertThat(clustersOf(clusters, row -> TRUTH[row] >= COMMON))
        .doesNotContainAnyElementsOf(clustersOf(clusters, row -> TRUTH[row] < COMMON));
    if (type == ModelType.KMEANS) {
      assertThat(Examples.samePartition(clusters, TRUTH)).isTrue();
      Points points = Points.of(Frames.vectors(ROWS, 1, generator).map(Vector::toArray).toList());
      var problem =
          new Examples.Problem<>(
              "", new KMeans(COMMON + RARE, Distance.EUCLIDEAN, Examples.moments(points)), points);
      assertThat(model.summary().energy())
          .isCloseTo(problem.energy(Labels.of(COMMON + RARE, TRUTH)), withinPercentage(1e-7));
    }
  }

  /**
   * The sample's search lumps some together, and halves common ones with the labels that are left.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void manyRareClustersThatBarelyPayAreAllFound(int seed) {
    int common = 14;
    int rare = 12;
    int[] truth =
        IntStream.range(0, ROWS)
            .map(row -> row % 10_000 < rare ? common + row % 10_000 : row % common)
            .toArray();
    Dataset<Row> rows = rows(ROWS, seed, (row, random) -> point(truth[row], 48, 30, random));
    QaModel<?> model = new QaKMeans().setK(common + rare).setSeed(seed).fit(rows);
    assertThat(Examples.samePartition(Frames.clusters(model), truth)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"LDA,2", "DMM,0"})
  void rareDocumentsGetTopicsOfTheirOwn(ModelType type, int shards) {

    // Many common topics, so that halving one gains less than a rare one does.
    int common = 16;
    int[] truth =
        IntStream.range(0, 80_000)
            .map(row -> row % 8000 < 2 ? common + row % 8000 : row % common)
            .toArray();
    Frames.Generator documents =
        (row, random) -> {
          double[] counts = new double[4 * (common + 2)];
          random
              .ints(truth[row] < common ? 110 : 900, 0, 4)
              .forEach(word -> counts[4 * truth[row] + word]++);
          return Vectors.dense(counts).compressed();
        };
    QaModel<?> model =
        type.newEstimator()
            .setK(common + 2)
            .setEffort("quick")
            .setShards(shards)
            .fit(rows(truth.length, 2, documents));
    assertThat(model.summary().plan().sampleStep()).isGreaterThan(1);
    assertThat(Examples.samePartition(Frames.clusters(model), truth)).isTrue();
  }

  private static Set<Integer> clustersOf(int[] clusters, IntPredicate rows) {
    return IntStream.range(0, clusters.length)
        .filter(rows)
        .mapToObj(row -> clusters[row])
        .collect(Collectors.toSet());
  }

  /** One greedy sweep cannot mend a start that has missed a cluster. */
  @Test
  void wideShardsAreSeededFromEnoughPoints() {
    int[] truth =
        IntStream.range(0, 12_000).map(row -> row % 6000 < 6 ? 2 + row % 6000 : row % 2).toArray();
    Dataset<Row> rows =
        rows(
            truth.length,
            3,
            (row, random) -> point(truth[row], 1500, truth[row] < 2 ? 500 : 50_000, random));
    QaModel<?> model = new QaKMeans().setK(8).setShards(3).setReplicas(1).setMaxIter(1).fit(rows);
    assertThat(Examples.samePartition(Frames.clusters(model), truth)).isTrue();
  }
}
