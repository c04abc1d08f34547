package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.fit.Probabilities;

/** Awkward points, and what the models of points offer. */
class PointModelsTest {
  private static final double[][] THREE = {{0, 0}, {6, 0}, {0, 6}};

  private static QaGaussianMixture gmm(int k) {
    return new QaGaussianMixture().setK(k).setReplicas(4).setMaxIter(40);
  }

  private static Dataset<Row> frame(List<double[]> points, UnaryOperator<double[]> change) {
    return Frames.of(Frames.dense(points.stream().map(change).toList()));
  }

  private static Dataset<Row> frame(List<double[]> points) {
    return frame(points, point -> point);
  }

  @Test
  void constantAndEqualColumnsDoNoHarm() {
    QaGaussianMixtureModel model =
        gmm(3)
            .fit(
                frame(
                    Examples.blobs(THREE, 90, 0.5, 1), p -> new double[] {p[0], 0.1, p[1], p[1]}));
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(90, 3))).isTrue();
    assertThat(model.clusterCenters()[0].apply(1)).isEqualTo(0.1);
  }

  @Test
  void fewRowsInManyDimensionsAndPartitionsGiveAFiniteEnergy() {
    List<Vector> wide = Frames.dense(Examples.blobs(new double[1][50], 5, 1, 2));
    QaGaussianMixtureModel model = gmm(2).fit(Frames.of(LocalSpark.session(), wide, 50));
    assertThat(model.summary().energy()).isFinite();
    assertThat(Frames.clusters(model)).hasSize(5);
  }

  @Test
  void theUnitsAndOriginOfColumnsDoNotMatterToTheMixture() {
    List<double[]> points = Examples.blobs(THREE, 150, 1.5, 3);
    assertThat(
            Frames.clusters(
                gmm(3).fit(frame(points, p -> new double[] {p[0] * 1e-6, p[1] * 1e6 + 1e9}))))
        .isEqualTo(Frames.clusters(gmm(3).fit(frame(points))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 3.7, 1e25})
  void theUnitDoesNotMatterToKMeans(double unit) {
    List<double[]> points = Examples.blobs(new double[1][2], 300, 1, 4);
    QaKMeans kmeans = new QaKMeans().setK(9).setReplicas(4).setMaxIter(50);
    QaKMeansModel plain = kmeans.fit(frame(points));
    QaKMeansModel scaled = kmeans.fit(frame(points, p -> new double[] {p[0] * unit, p[1] * unit}));
    assertThat(Frames.clusters(scaled)).isEqualTo(Frames.clusters(plain));
    assertThat(scaled.summary().energy() / unit / unit)
        .isCloseTo(plain.summary().energy(), withinPercentage(1e-9));
  }

  @Test
  void distantBlobsInTwoHundredDimensionsAreSplitAndFarPointsAreScored() {
    double[][] centres = new double[2][200];
    Arrays.fill(centres[1], 5);
    QaGaussianMixtureModel model = gmm(2).fit(frame(Examples.blobs(centres, 100, 1, 5)));
    assertThat(model.getCovariance()).isEqualTo("diagonal");
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(100, 2))).isTrue();
    Arrays.fill(centres[0], 1e6);
    assertThat(model.predictProbability(Vectors.dense(centres[0])).toArray())
        .containsExactlyInAnyOrder(0, 1);
  }

  @Test
  void copiesOfOnePointFinish() {
    Dataset<Row> copies = frame(Collections.nCopies(100, new double[] {0.3, 7}));
    assertThat(gmm(5).fit(copies).summary().clusterSizes())
        .containsExactlyInAnyOrder(100, 0, 0, 0, 0);
    assertThat(new QaKMeans().setK(5).setMaxIter(40).fit(copies).summary().clusterSizes())
        .containsExactlyInAnyOrder(100, 0, 0, 0, 0);
  }

  @Test
  void labelsDoNotWrapPastOneByte() {
    List<double[]> grid =
        IntStream.range(0, 514).mapToObj(i -> new double[] {i % 257 * 10 + i / 257}).toList();
    QaKMeansModel model = new QaKMeans().setK(257).setReplicas(2).setMaxIter(30).fit(frame(grid));
    assertThat(Arrays.stream(Frames.clusters(model)).distinct()).hasSize(257).contains(256);
  }

  @Test
  void theMixtureRecoversItsParametersAndScoresByThem() {
    QaGaussianMixtureModel model =
        gmm(3)
            .fit(frame(Examples.blobs(THREE, 1500, 0.5, 6), p -> new double[] {p[0], p[0] + p[1]}));
    List<Row> gaussians = model.gaussiansDF().collectAsList();
    Vector between = Vectors.dense(3, 3.1);
    double[] joint = new double[3];
    for (int c = 0; c < 3; c++) {
      Matrix covariance = gaussians.get(c).getAs("cov");
      assertThat(covariance.toArray())
          .containsExactly(new double[] {0.25, 0.25, 0.25, 0.5}, within(0.1));
      joint[c] =
          model.weights()[c]
              * new org.apache.spark.ml.stat.distribution.MultivariateGaussian(
                      gaussians.get(c).getAs("mean"), covariance)
                  .pdf(between);
    }
    assertThat(model.clusterCenters()[model.predict(Vectors.dense(6, 6))].toArray())
        .containsExactly(new double[] {6, 6}, within(0.1));
    assertThat(model.predictProbability(between).toArray())
        .containsExactly(Probabilities.normalized(joint), within(1e-9));
  }

  @Test
  void overlappingClustersStayApartAndUnequalOnesStayWhole() {
    double[][] row = {{0, 0}, {2.5, 0}, {5, 0}, {2.5, 2.5}};
    assertThat(
            Arrays.stream(
                    gmm(4)
                        .setMaxIter(100)
                        .fit(frame(Examples.blobs(row, 1200, 1, 8)))
                        .summary()
                        .clusterSizes())
                .min()
                .orElseThrow())
        .isGreaterThan(100);
    List<double[]> unequal = new ArrayList<>(Examples.blobs(new double[1][2], 1000, 1, 9));
    unequal.addAll(Examples.blobs(new double[][] {{30, 20}, {30, -20}}, 100, 1, 10));
    assertThat(gmm(3).fit(frame(unequal)).summary().clusterSizes())
        .containsExactlyInAnyOrder(1000, 50, 50);
  }

  @Test
  void manyTightClustersAreFoundWithTheDefaultPriors() {
    double[][] lattice =
        IntStream.range(0, 25).mapToObj(c -> new double[] {c % 5, c / 5}).toArray(double[][]::new);
    QaGaussianMixtureModel model =
        new QaGaussianMixture()
            .setK(25)
            .setReplicas(8)
            .setMaxIter(100)
            .fit(frame(Examples.blobs(lattice, 750, 0.08, 7)));
    assertThat(Examples.samePartition(Frames.clusters(model), Frames.planted(750, 25))).isTrue();
  }
}
