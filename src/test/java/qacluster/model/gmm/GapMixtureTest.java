package qacluster.model.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class GapMixtureTest {
  private static double[] filled(GapMixture mixture, double... point) {
    mixture.fill(new GapMixture.Observation(point, new int[0], 1));
    return point;
  }

  @Test
  void oneGaussianFillsAGapWithItsConditionalMean() {
    double rho = 0.8;
    double[][] precision =
        MatrixUtils.inverse(MatrixUtils.createRealMatrix(new double[][] {{1, rho}, {rho, 1}}))
            .getData();
    GapMixture mixture =
        new GapMixture(
            new double[] {10, 100},
            new double[] {2, 5},
            new double[1],
            new double[1][2],
            precision,
            new double[1][0]);

    assertThat(filled(mixture, 13, Double.NaN))
        .containsExactly(new double[] {13, 100 + 5 * rho * (13 - 10) / 2}, within(1e-9));
  }

  @Test
  void aFitToRowsWithGapsLearnsACurve() {
    Random random = new Random(1);
    List<GapMixture.Observation> rows =
        random
            .doubles(2000, -3, 3)
            .mapToObj(
                x ->
                    new double[] {
                      x, random.nextInt(3) == 0 ? Double.NaN : x * x + 0.1 * random.nextGaussian()
                    })
            .map(point -> new GapMixture.Observation(point, new int[0], 1))
            .toList();
    GapMixture mixture = GapMixture.fit(rows, new double[] {0, 3}, new double[] {1.7, 2.7}, 0, 0);

    for (double x : new double[] {-2.5, 0, 1, 2.5}) {
      assertThat(filled(mixture, x, Double.NaN)[1]).isCloseTo(x * x, within(0.6));
    }
  }
}
