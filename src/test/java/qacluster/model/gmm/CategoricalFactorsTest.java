package qacluster.model.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qacluster.Examples;
import qacluster.model.Labels;
import qacluster.model.Points;

class CategoricalFactorsTest {
  private static final int K = 2;
  private static final double ALPHA = 0.7;
  private static final double ETA = 0.4;
  private static final int[] LEVELS = {2, 3};

  private static Examples.Problem<Points> latentClasses(Points points) {
    return Examples.gmm(
        points,
        K,
        new GaussianPrior(
            Covariance.DIAGONAL, ALPHA, 1, 1, new double[0], new CategoricalFactors(LEVELS, ETA)));
  }

  /** Pólya's urns, one row after the other. The levels are the last two columns. */
  private static double byUrns(Points points, Labels labels) {
    int[][][] counts = new int[K][LEVELS.length][3];
    double energy = 0;
    for (int i = 0; i < points.size(); i++) {
      for (int column = 0; column < LEVELS.length; column++) {
        int[] urn = counts[labels.get(i)][column];
        int level = (int) points.get(i, points.dimensions() - 2 + column);
        if (level >= 0) {
          energy -= Math.log((urn[level] + ETA) / (IntStream.of(urn).sum() + LEVELS[column] * ETA));
          urn[level]++;
        }
      }
    }
    return energy;
  }

  @Test
  void theProbabilitiesOfAllTablesAndAssignmentsAddUpToOne() {
    int rows = 3;
    double total = 0;
    for (int table = 0; table < 6 * 6 * 6; table++) {
      Labels cells = Examples.assignment(table, rows, 6);
      Examples.Problem<Points> problem =
          latentClasses(
              Points.of(
                  IntStream.range(0, rows)
                      .mapToObj(i -> new double[] {cells.get(i) % 2, cells.get(i) / 2})
                      .toList()));
      for (int index = 0; index < 8; index++) {
        total += Math.exp(-problem.energy(Examples.assignment(index, rows, K)));
      }
    }
    assertThat(total).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Covariance.class)
  void everyAssignmentHasTheGaussiansEnergyAndThatOfTheUrns(Covariance covariance) {
    Points numbers = Examples.gaussianPoints(8, 2, new SplittableRandom(1));
    Examples.Problem<Points> mixed = Examples.withCategories(numbers, 2, K, covariance);
    for (int index = 0; index < 256; index++) {
      Labels labels = Examples.assignment(index, 8, K);
      assertThat(mixed.energy(labels))
          .isCloseTo(
              Examples.gmm(numbers, K, covariance).energy(labels) + byUrns(mixed.data(), labels),
              within(1e-9));
    }
  }

  @Test
  void aWeightIsSoManyEqualRows() {
    double[] values = {0, 2, 1, -1, 1, 0};
    double[] repeated = {0, 2, 0, 2, 0, 2, 1, -1, 1, 0, 1, 0};
    assertThat(
            latentClasses(new Points(2, values, new double[] {3, 1, 2}))
                .energy(Labels.of(K, 0, 0, 1)))
        .isCloseTo(
            latentClasses(new Points(2, repeated)).energy(Labels.of(K, 0, 0, 0, 0, 1, 1)),
            within(1e-12));
  }
}
