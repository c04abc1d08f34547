package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.ml.evaluation.QaReport;

/** The cosine distance, sparse vectors and weights. */
class KMeansOptionsTest {
  private static final int WIDE = 1 << 24;
  private static final List<Vector> COUNTS = Frames.plantedCounts(60, 3, 40);

  @TempDir Path folder;

  private static Vector spread(Vector vector, double scale) {
    SparseVector sparse = vector.toSparse();
    return Vectors.sparse(
        WIDE,
        Arrays.stream(sparse.indices()).map(j -> 5 + j * 900_001).toArray(),
        Arrays.stream(sparse.values()).map(x -> x * scale).toArray());
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 1", "true, 3"})
  void theCosineIgnoresLengthsAndHasMllibsCost(boolean sparse, int shards) throws IOException {
    List<Vector> scaled =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    Vectors.dense(
                        Arrays.stream(COUNTS.get(i).toArray())
                            .map(x -> x * Math.pow(10, i % 7))
                            .toArray()))
            .toList();
    List<Vector> rows =
        new ArrayList<>(
            sparse ? scaled.stream().map(vector -> spread(vector, 1)).toList() : scaled);
    rows.add(Vectors.sparse(rows.get(0).size(), new int[0], new double[0]));
    QaKMeansModel model =
        new QaKMeans()
            .setK(3)
            .setDistanceMeasure("cosine")
            .setEffort("quick")
            .setShards(shards)
            .fit(Frames.of(rows));
    model.save(folder.resolve("model").toString());
    QaKMeansModel loaded = QaKMeansModel.load(folder.resolve("model").toString());
    int[] clusters = Frames.clusters(model);
    double cost =
        IntStream.range(0, 60)
            .mapToDouble(
                i ->
                    1
                        - rows.get(i).dot(loaded.clusterCenters()[clusters[i]])
                            / Vectors.norm(rows.get(i), 2))
            .sum();

    assertThat(Examples.samePartition(Arrays.copyOf(clusters, 60), Frames.planted(60, 3))).isTrue();
    assertThat(model.summary().energy()).isCloseTo(cost, within(1e-9));
    assertThat(rows.stream().mapToInt(loaded::predict).toArray()).isEqualTo(clusters);
  }

  @Test
  void wideVectorsStaySparseInAnyUnit() {
    QaKMeans kMeans = new QaKMeans().setK(3).setEffort("quick");
    QaKMeansModel narrow = kMeans.fit(Frames.of(COUNTS));
    QaKMeansModel wide =
        kMeans.fit(Frames.of(COUNTS.stream().map(vector -> spread(vector, 1e-40)).toList()));

    assertThat(wide.summary().energy() * 1e80).isCloseTo(narrow.summary().energy(), within(1e-6));
    assertThat(wide.summary().plan().executorBytes()).isLessThan(1 << 20);
    assertThat(wide.clusterCenters())
        .allMatch(centre -> centre.size() == WIDE && centre.numActives() <= 18);
    assertThat(QaReport.of(wide).descriptions()).allMatch(text -> text.contains("column"));
  }

  static Stream<QaEstimator<?, ?>> weighted() {
    return Stream.of(
        new QaKMeans().setWeightCol("copies"),
        new QaGaussianMixture().setWeightCol("copies"),
        new QaGaussianMixture().setCovariance("tied").setWeightCol("copies").setShards(2));
  }

  @ParameterizedTest
  @MethodSource("weighted")
  void aFitOfWholeWeightsIsOneOfRepeatedRows(QaEstimator<?, ?> estimator) {
    Dataset<Row> rows =
        Frames.of(Frames.dense(Examples.blobs(new double[][] {{0, 0}, {9, 0}, {0, 9}}, 60, 1, 1)))
            .selectExpr("*", "id % 4 as copies");
    QaModel<?> model = estimator.setK(3).setEffort("quick").fit(rows);
    QaModel<?> repeated =
        estimator.fit(rows.selectExpr("features", "explode(array_repeat(1, copies)) as copies"));

    assertThat(model.summary().energy()).isCloseTo(repeated.summary().energy(), within(1e-7));
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(60, 3))).isTrue();
    assertThatThrownBy(() -> estimator.fit(rows.selectExpr("features", "8 - id as copies")))
        .hasMessageContainingAll("Row 9", "weight is -1.0");
    assertThatThrownBy(() -> estimator.fit(rows.selectExpr("features", "0 as copies")))
        .hasMessageContaining("Every weight");
  }
}
