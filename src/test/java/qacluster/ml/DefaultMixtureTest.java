package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.Frames;
import qacluster.ml.evaluation.QaLabelEvaluator;

/** The columns that misled a mixture with a weak prior. */
class DefaultMixtureTest {
  private static final int ROWS = 600;

  private static QaGaussianMixtureModel fit(int k, IntFunction<double[]> row) {
    return new QaGaussianMixture()
        .setK(k)
        .setEffort("quick")
        .fit(Frames.of(Frames.dense(IntStream.range(0, ROWS).mapToObj(row).toList())));
  }

  private static double ari(QaModel<?> model, int groups) {
    return new QaLabelEvaluator()
        .setMetricName("ari")
        .evaluate(
            model.summary().predictions().selectExpr("prediction", "id % " + groups + " as label"));
  }

  @Test
  void columnsThatAreNearlyConstantDoNotDecide() {
    SplittableRandom random = new SplittableRandom(1);
    QaGaussianMixtureModel model =
        fit(
            3,
            i ->
                new double[] {
                  6 * (i % 3) + random.nextGaussian(),
                  4 * (i % 3 % 2) + random.nextGaussian(),
                  random.nextInt(30) == 0 ? 1 : 0,
                  random.nextInt(8) == 0 ? random.nextDouble() : 0
                });

    assertThat(ari(model, 3)).isGreaterThan(0.95);
  }

  @Test
  void heavyTailsStayWithTheirCore() {
    SplittableRandom random = new SplittableRandom(2);
    QaGaussianMixtureModel model =
        fit(
            2,
            i -> {
              double spread = Math.exp(0.5 * random.nextGaussian());
              return DoubleStream.generate(() -> 1.6 * (i % 2) + spread * random.nextGaussian())
                  .limit(12)
                  .toArray();
            });

    assertThat(ari(model, 2)).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, diagonal", "2, 2, tied", "2, -2, full"})
  void autoFindsThePlantedShape(double firstSlope, double secondSlope, String shape) {
    SplittableRandom random = new SplittableRandom(3);
    QaGaussianMixtureModel model =
        fit(
            2,
            i -> {
              double x = random.nextGaussian() * (shape.equals("diagonal") ? 1 + i % 2 : 1);
              return new double[] {
                20 * (i % 2) + x,
                30 * (i % 2) + (i % 2 == 0 ? firstSlope : secondSlope) * x + random.nextGaussian(),
                random.nextGaussian() + 9 * (i % 2)
              };
            });

    assertThat(model.getCovariance()).isEqualTo(shape);
  }

  /** Each bound is the better ARI of releases 1.0.0 and 1.1.0 on these points. */
  @ParameterizedTest
  @CsvSource({
    "INTERLOCKED_RINGS, 0.922",
    "RING_AROUND_BLOB, 0.868",
    "CROSS, 0.472",
    "FRAME_AND_DIAGONALS, 0.946"
  })
  void thinAndNestedClustersAreFound(Shape shape, double released) {
    QaGaussianMixtureModel model =
        new QaGaussianMixture().setK(shape.k).fit(Frames.of(Frames.dense(shape.points(1))));
    assertThat(ari(model, shape.k)).isGreaterThan(released - 0.05);
  }

  @Test
  void parallelStripesAreFoundUnderATiedCovariance() {
    SplittableRandom random = new SplittableRandom(4);
    QaGaussianMixtureModel model =
        fit(
            3,
            i -> {
              double x = random.nextDouble();
              return new double[] {x, 0.3 * x + 0.1 * (i % 3) + 0.005 * random.nextGaussian()};
            });
    assertThat(model.getCovariance()).isEqualTo("tied");
    assertThat(ari(model, 3)).isGreaterThan(0.95);
  }

  @Test
  void theZerosOfAnAmountAreNoThinCluster() {
    SplittableRandom random = new SplittableRandom(5);
    QaGaussianMixtureModel model =
        fit(
            2,
            i -> new double[] {random.nextGaussian(), i % 6 == 0 ? 0 : 3 + random.nextGaussian()});
    assertThat(model.getVarianceFloor()[1]).isGreaterThan(0.01);
  }
}
