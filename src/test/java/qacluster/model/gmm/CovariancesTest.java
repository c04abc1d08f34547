package qacluster.model.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qacluster.Examples;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.kernel.Kernels;

/**
 * Every covariance against the chain rule of Student-t densities, and with a floor against blurred
 * points.
 */
class CovariancesTest {
  private static final int K = 3;
  private static final int D = 3;
  private static final int N = 30;
  private static final double KAPPA = 0.2;
  private static final double SCALE = 0.4;

  private final SplittableRandom random = new SplittableRandom(2);
  private final Points points = Examples.gaussianPoints(N, D, random);
  private final Labels labels = Labels.random(N, K, random);

  private double[] column(int j) {
    return IntStream.range(0, N).mapToDouble(i -> points.get(i, j)).toArray();
  }

  private static double student(RealVector offset, RealMatrix shape, double freedom) {
    LUDecomposition lu = new LUDecomposition(shape);
    int d = offset.getDimension();
    return Gamma.logGamma(freedom / 2)
        - Gamma.logGamma((freedom + d) / 2)
        + (d * Math.log(freedom * Math.PI) + Math.log(lu.getDeterminant())) / 2
        + (freedom + d) / 2 * Math.log1p(offset.dotProduct(lu.getSolver().solve(offset)) / freedom);
  }

  /**
   * −log p of a point's offset, given Λ (with the point's factor taken out) and the points behind
   * it.
   */
  private static double predictive(
      Covariance covariance, RealVector offset, RealMatrix scatter, double behind) {
    return switch (covariance) {
      case FULL, TIED -> student(offset, scatter.scalarMultiply(1 / (behind + 2)), behind + 2);
      case SPHERICAL ->
          student(
              offset,
              MatrixUtils.createRealIdentityMatrix(D)
                  .scalarMultiply(scatter.getTrace() / (D * behind + 2)),
              D * behind + 2);
      case DIAGONAL ->
          IntStream.range(0, D)
              .mapToDouble(
                  j ->
                      student(
                          offset.getSubVector(j, 1),
                          scatter.getSubMatrix(j, j, j, j).scalarMultiply(1 / (behind + 2)),
                          behind + 2))
              .sum();
    };
  }

  @ParameterizedTest
  @EnumSource(Covariance.class)
  void theEnergyAndTheEstimatesFollowTheChainRule(Covariance covariance) {
    boolean tied = covariance == Covariance.TIED;

    RealMatrix[] scatters = new RealMatrix[K];
    RealVector[] means = new RealVector[K];
    Arrays.fill(
        scatters,
        MatrixUtils.createRealDiagonalMatrix(
            IntStream.range(0, D)
                .mapToDouble(j -> SCALE * StatUtils.populationVariance(column(j)))
                .toArray()));
    Arrays.fill(
        means,
        MatrixUtils.createRealVector(
            IntStream.range(0, D).mapToDouble(j -> StatUtils.mean(column(j))).toArray()));
    int[] sizes = new int[K];
    double expected = 0;
    for (int i = 0; i < N; i++) {
      int c = labels.get(i);
      int owner = tied ? 0 : c;
      double factor = (KAPPA + sizes[c]) / (KAPPA + sizes[c] + 1);
      RealVector offset = MatrixUtils.createRealVector(points.row(i)).subtract(means[c]);
      expected +=
          predictive(
                  covariance,
                  offset,
                  scatters[owner].scalarMultiply(1 / factor),
                  1 + (tied ? i : sizes[c]))
              - Math.log((sizes[c] + 1.0) / (i + K));
      scatters[owner] = scatters[owner].add(offset.outerProduct(offset).scalarMultiply(factor));
      means[c] = means[c].add(offset.mapDivide(KAPPA + ++sizes[c]));
    }
    Examples.Problem<Points> problem =
        Examples.gmm(
            points,
            K,
            new GaussianPrior(covariance, 1, KAPPA, SCALE, new double[D], CategoricalFactors.NONE));
    Gaussian first =
        ((GaussianMixture) problem.objective())
            .estimates(problem.objective().statistics(points, labels))
            .get(0);
    double corner =
        covariance == Covariance.SPHERICAL
            ? scatters[0].getTrace() / D
            : scatters[0].getEntry(0, 0);

    assertThat(problem.energy(labels)).isCloseTo(expected, within(1e-9));
    assertThat(first.mean()).containsExactly(means[0].toArray(), within(1e-12));
    assertThat(first.covariance()[0])
        .isCloseTo(corner / (1 + (tied ? N : sizes[0])), within(1e-12));
  }

  /**
   * Each point becomes 2d points around it with a 2d-th of its weight, whose scatter is the floor.
   */
  @ParameterizedTest
  @EnumSource(Covariance.class)
  void aFloorIsABlurOfEveryPoint(Covariance covariance) {
    double floor = 0.3;
    List<double[]> blurred = new ArrayList<>();
    for (int at = 0; at < 2 * D * N; at++) {
      double[] row = points.row(at / (2 * D));
      row[at % D] +=
          (at / D % 2 == 0 ? 1 : -1)
              * Math.sqrt(D * floor * StatUtils.populationVariance(column(at % D)));
      blurred.add(row);
    }
    double[] weights = new double[blurred.size()];
    Arrays.fill(weights, 0.5 / D);
    GaussianPrior plain =
        new GaussianPrior(
            covariance,
            1,
            KAPPA,
            (SCALE + floor) / (1 + floor),
            new double[D],
            CategoricalFactors.NONE);
    double expected =
        Examples.gmm(Points.of(D, blurred, weights), K, plain)
            .energy(Labels.zeros(weights.length, K).replaced(at -> labels.get(at / (2 * D))));

    assertThat(
            Examples.gmm(
                    points,
                    K,
                    new GaussianPrior(
                        covariance,
                        1,
                        KAPPA,
                        SCALE,
                        new double[] {floor, floor, floor},
                        CategoricalFactors.NONE))
                .energy(labels))
        .isCloseTo(expected, within(1e-9));
  }

  /** All points move to one cluster, so that sizes change far more than in a real sweep. */
  @ParameterizedTest
  @EnumSource(Covariance.class)
  void theCostsWithAFloorStayCloseToEnergyDifferences(Covariance covariance) {
    Points many = Examples.gaussianPoints(300, D, random);
    Examples.Problem<Points> problem =
        Examples.gmm(
            many,
            K,
            new GaussianPrior(
                covariance,
                1,
                KAPPA,
                SCALE,
                new double[] {0.05, 1e4, 0.5},
                CategoricalFactors.NONE));
    Labels moving = Labels.random(300, K, random);
    ConditionalCosts conditional =
        problem.objective().conditional(many, moving, problem.objective().statistics(many, moving));
    float[] costs = new float[Kernels.stride(K)];
    for (int item = 0; item < 200; item++) {
      int own = moving.get(item);
      conditional.costs(item, own, costs);
      assertThat((double) costs[0] - costs[own])
          .isCloseTo(
              problem.energy(Examples.moved(moving, item, 0)) - problem.energy(moving),
              within(covariance == Covariance.TIED ? 1e-4 : 0.1));
      if (own != 0) {
        conditional.move(item, own, 0);
        moving.set(item, 0);
      }
    }
  }
}
