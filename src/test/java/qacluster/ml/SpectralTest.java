package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;

class SpectralTest {
  private static int[] cut(BiFunction<Integer, Double, double[]> curve) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> points =
        IntStream.range(0, 600)
            .mapToObj(
                i ->
                    Arrays.stream(curve.apply(i % 2, random.nextDouble()))
                        .map(x -> x + 0.07 * random.nextGaussian())
                        .toArray())
            .toList();
    return Frames.clusters(new QaSpectralClustering().fit(Frames.of(Frames.dense(points))));
  }

  private static Dataset<Row> edges(List<Row> rows) {
    return LocalSpark.session()
        .createDataFrame(rows, StructType.fromDDL("src long, dst long, weight double"));
  }

  /** Rings of five vertices; ring r has the vertices 5r to 5r + 4. */
  private static List<Row> rings(int count) {
    return LongStream.range(0, 5L * count)
        .mapToObj(v -> RowFactory.create(v, v / 5 * 5 + (v + 1) % 5, 1.0))
        .collect(Collectors.toList());
  }

  @Test
  void separatesTwoMoons() {
    int[] clusters =
        cut(
            (moon, t) ->
                new double[] {
                  moon + Math.cos(Math.PI * t), moon * 0.5 + (1 - 2 * moon) * Math.sin(Math.PI * t)
                });
    assertThat(Examples.samePartition(clusters, Frames.planted(600, 2))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6, 20})
  void separatesGroupsWithFewerPointsThanTheUsualNeighbours(int count) {
    List<double[]> points = Examples.blobs(new double[][] {{0}, {9}}, count, 0.1, 1);
    int[] clusters =
        Frames.clusters(new QaSpectralClustering().fit(Frames.of(Frames.dense(points))));
    assertThat(Examples.samePartition(clusters, Frames.planted(count, 2))).isTrue();
  }

  @Test
  void separatesTwoRings() {
    int[] clusters =
        cut(
            (ring, t) ->
                new double[] {
                  (0.4 + 0.6 * ring) * Math.cos(2 * Math.PI * t),
                  (0.4 + 0.6 * ring) * Math.sin(2 * Math.PI * t)
                });
    assertThat(Examples.samePartition(clusters, Frames.planted(600, 2))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7})
  void cutsNoComponentWhileThereAreEnough(int components) {
    List<Row> rows = rings(components);
    rows.add(RowFactory.create(100L, 101L, 0.0));
    QaSummary summary =
        new QaSpectralClustering()
            .setK(3)
            .setSrcCol("src")
            .setWeightCol("weight")
            .setMaxIter(40)
            .fit(edges(rows))
            .summary();
    assertThat(summary.energy()).isZero();
    assertThat(summary.predictions().count()).isEqualTo(5L * components + 2);
  }

  @Test
  void cutsTheWeakBridgeAndLooksVerticesUp() {
    List<Row> rows = rings(2);
    rows.add(RowFactory.create(0L, 5L, 0.1));
    QaSpectralClustering spectral =
        new QaSpectralClustering().setWeightCol("weight").setMaxIter(40);
    int[] assigned =
        Frames.clusters(
            spectral.assignClusters(edges(rows)).withColumnRenamed("cluster", "prediction"));
    assertThat(Examples.samePartition(assigned, IntStream.range(0, 10).map(v -> v / 5).toArray()))
        .isTrue();
    QaSpectralClusteringModel model = spectral.setSrcCol("src").fit(edges(rows));
    assertThat(model.summary().energy()).isCloseTo(2 * 0.1 / 10.1, within(1e-12));
    assertThat(Frames.clusters(model.transform(LocalSpark.session().range(11))))
        .startsWith(assigned)
        .endsWith(-1);
  }

  @Test
  void refusesANegativeWeight() {
    List<Row> rows = rings(2);
    rows.add(RowFactory.create(0L, 5L, -1.0));
    assertThatThrownBy(
            () ->
                new QaSpectralClustering().setSrcCol("src").setWeightCol("weight").fit(edges(rows)))
        .hasMessageContainingAll("Row 10", "-1.0");
  }

  @Test
  void cosineNeighboursFollowDirectionsAtAnyLength() {
    List<double[]> directions =
        Examples.blobs(new double[][] {{1, 0}, {0, 1}, {-1, -1}}, 90, 0.05, 1);
    List<Vector> rays =
        IntStream.range(0, 90)
            .mapToObj(
                i ->
                    Vectors.dense(
                        Arrays.stream(directions.get(i))
                            .map(x -> x * Math.pow(4, i / 3))
                            .toArray()))
            .toList();
    QaSpectralClusteringModel model =
        new QaSpectralClustering()
            .setK(3)
            .setDistanceMeasure("cosine")
            .setEffort("quick")
            .fit(Frames.of(rays));

    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(90, 3))).isTrue();
    assertThat(rays.stream().mapToInt(model::predict).toArray()).isEqualTo(Frames.clusters(model));
    assertThat(model.components()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void ofMorePiecesThanClustersTheNearestAreJoined(int k) {
    // By their sizes alone, any grouping of the nine pieces would do.
    double[][] centres =
        IntStream.range(0, 9)
            .mapToObj(piece -> new double[] {100 * (piece % k), 5 * (piece / k)})
            .toArray(double[][]::new);
    QaSpectralClusteringModel model =
        new QaSpectralClustering()
            .setK(k)
            .setEffort("quick")
            .fit(Frames.of(Frames.dense(Examples.blobs(centres, 270, 0.1, 1))));

    assertThat(model.components()).isEqualTo(9);
    assertThat(model.summary().energy()).isZero();
    assertThat(
            Examples.samePartition(
                Frames.clusters(model), IntStream.range(0, 270).map(i -> i % 9 % k).toArray()))
        .isTrue();
  }
}
