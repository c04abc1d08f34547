package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.fit.Probabilities;
import qacluster.ml.internal.ModelData;
import qacluster.model.gmm.Gaussian;
import qacluster.model.gmm.GaussianDensity;
import qacluster.model.gmm.MixtureDensity;

/** The models screen in floats, and must answer as plain doubles do. */
class PointScoringTest {
  private static final int K = 21;
  private static final String CASES =
      """
  1, 0, 1, 1
  2, 0, 1, 1
  7, 0, 1, 1
  16, 0, 1, 1
  7, 1e12, 1, 1
  7, 0, 1e-100, 1
  7, 1e110, 1e100, 1
  7, 0, 1, 1e7
  7, 0, 1, 1e25
  """;

  private final Random random = new Random(1);

  /**
   * Clusters 0 and 9 are empty, 2 is a twin of 1, 4 nearly one of 3, and 5 is the largest and
   * {@code reach} away.
   */
  private List<Gaussian> clusters(int d, double offset, double scale, double reach, boolean full) {
    List<Gaussian> clusters = new ArrayList<>();
    for (int c = 0; c < K; c++) {
      double spread = c == 5 ? 3 * reach : 3;
      double[] mean =
          IntStream.range(0, d)
              .mapToDouble(j -> offset + scale * spread * random.nextGaussian())
              .toArray();
      clusters.add(
          new Gaussian(
              c % 9 == 0 && c < 10 ? 0 : c == 5 ? 500 : 1 + random.nextInt(99),
              mean,
              covariance(d, scale, c % 4 == 3 ? 1e-9 : 0.5, full)));
    }
    clusters.set(2, clusters.get(1));
    double[] beside = clusters.get(3).mean().clone();
    beside[0] += 1e-9 * scale;
    clusters.set(4, new Gaussian(clusters.get(3).size(), beside, clusters.get(3).covariance()));
    return clusters;
  }

  /** A needle of the given thickness. Of seven columns, the second is constant. */
  private double[] covariance(int d, double scale, double thickness, boolean full) {
    double[] axis = IntStream.range(0, d).mapToDouble(j -> random.nextGaussian()).toArray();
    return IntStream.range(0, d * d)
        .filter(at -> full || at / d == at % d)
        .mapToDouble(
            at ->
                d == 7 && (at / d == 1 || at % d == 1)
                    ? 0
                    : scale
                        * scale
                        * (axis[at / d] * axis[at % d] + (at / d == at % d ? thickness : 0)))
        .toArray();
  }

  /**
   * Points at the centres, at all distances from them, and on both sides of the borders that {@code
   * plain} draws.
   */
  private List<double[]> points(
      List<Gaussian> clusters, double scale, ToIntFunction<double[]> plain) {
    List<double[]> points = new ArrayList<>();
    for (double noise : new double[] {0, 1e-5, 1, 3, 1e4, 1e9, 1e20, 1e39, 1e200}) {
      for (Gaussian cluster : clusters) {
        points.add(
            Arrays.stream(cluster.mean())
                .map(x -> x + Math.min(noise * scale, 1e139) * random.nextGaussian())
                .toArray());
      }
    }
    for (int pair = 0; pair < 60; pair++) {
      double[] one = points.get(random.nextInt(5 * K));
      double[] other = points.get(random.nextInt(5 * K));
      for (int step = 0; step < 60; step++) {
        double[] middle = one.clone();
        for (int j = 0; j < middle.length; j++) {
          middle[j] = (one[j] + other[j]) / 2;
        }
        points.add(middle);
        if (plain.applyAsInt(middle) == plain.applyAsInt(one)) {
          one = middle;
        } else {
          other = middle;
        }
      }
    }
    return points;
  }

  @ParameterizedTest
  @CsvSource(textBlock = CASES + "7, 0, 1e-161, 1\n7, 0, 1e-200, 1\n7, 5, 0, 1")
  void kMeansPredictsThePlainNearestCentre(int d, double offset, double scale, double reach) {
    List<Gaussian> clusters = clusters(d, offset, scale, reach, false);
    QaKMeansModel model =
        QaKMeansModel.of(
            "test",
            clusters.stream()
                .map(
                    c ->
                        DoubleStream.concat(DoubleStream.of(c.size()), Arrays.stream(c.mean()))
                            .toArray())
                .toArray(double[][]::new),
            new ModelData());
    ToIntFunction<double[]> plain =
        point ->
            Vectors.dense(
                    clusters.stream()
                        .mapToDouble(
                            c ->
                                c.size() == 0
                                    ? Double.NEGATIVE_INFINITY
                                    : -Vectors.sqdist(
                                        Vectors.dense(point), Vectors.dense(c.mean())))
                        .toArray())
                .argmax();
    List<double[]> points = points(clusters, scale, plain);
    assertThat(
            points.parallelStream()
                .mapToInt(point -> model.predict(Vectors.dense(point)))
                .toArray())
        .isEqualTo(points.stream().mapToInt(plain).toArray());
  }

  @ParameterizedTest
  @CsvSource(textBlock = CASES)
  void aMixtureGivesThePlainProbabilities(int d, double offset, double scale, double reach) {
    for (boolean full : new boolean[] {true, false}) {
      List<Gaussian> clusters = clusters(d, offset, scale, reach, full);
      QaGaussianMixtureModel model = QaGaussianMixtureModel.of("test", clusters, new ModelData());
      List<GaussianDensity> densities = clusters.stream().map(GaussianDensity::new).toList();
      double[] weights = model.weights();
      Function<double[], Vector> plain =
          point ->
              Vectors.dense(
                  Probabilities.fromLogs(
                      IntStream.range(0, K)
                          .mapToDouble(
                              c ->
                                  Math.log(weights[c])
                                      + Math.max(
                                          densities.get(c).logDensity(point), -Double.MAX_VALUE))
                          .toArray()));
      points(clusters, scale, point -> plain.apply(point).argmax()).parallelStream()
          .forEach(
              point -> {
                Vector expected = plain.apply(point);
                Vector actual = model.predictProbability(Vectors.dense(point));
                assertThat(model.predict(Vectors.dense(point)))
                    .isEqualTo(expected.argmax())
                    .isEqualTo(actual.argmax());
                assertThat(actual.toArray())
                    .usingElementComparator(
                        (a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-9 ? 0 : 1)
                    .containsExactly(expected.toArray());
              });
    }
  }

  @Test
  void onlyNegligibleProbabilitiesAreEstimates() {
    List<Gaussian> clusters = clusters(16, 0, 1, 1, true);
    GaussianDensity[] densities =
        clusters.stream().map(GaussianDensity::new).toArray(GaussianDensity[]::new);

    double[] point = clusters.get(6).mean();
    double[] logs = new MixtureDensity(new double[K], densities).jointLogs(point, 200);
    int estimates = 0;
    for (int c = 0; c < K; c++) {
      double exact = densities[c].logDensity(point);
      if (logs[c] != exact) {
        estimates++;
        assertThat(exact).isLessThan(logs[6] - 200).isCloseTo(logs[c], withinPercentage(0.1));
      }
    }
    assertThat(estimates).isBetween(K / 2, K - 2);
  }
}
