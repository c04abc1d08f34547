package qacluster.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.model.Labels;

/** The paper's equations against their definitions. */
class TheoryTest {
  private static final int N = 2;
  private static final int K = 3;
  private static final int STATES = 9;
  private static final double BETA = 1.3;
  private static final double GAMMA = 0.4;
  private static final double[] ENERGIES = new SplittableRandom(1).doubles(STATES, 0, 3).toArray();

  private static long agreements(int first, int second) {
    return IntStream.range(0, N)
        .filter(
            i ->
                Examples.assignment(first, N, K).get(i) == Examples.assignment(second, N, K).get(i))
        .count();
  }

  private static RealMatrix matrix(ToDoubleBiFunction<Integer, Integer> entry) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, STATES)
            .mapToObj(
                a ->
                    IntStream.range(0, STATES)
                        .mapToDouble(b -> entry.applyAsDouble(a, b))
                        .toArray())
            .toArray(double[][]::new));
  }

  /** The largest gap between the marginal of equation 9 and equation 6. */
  private static double error(int m) {
    EigenDecomposition hamiltonian =
        new EigenDecomposition(
            matrix((a, b) -> a.equals(b) ? ENERGIES[a] : agreements(a, b) == N - 1 ? -GAMMA : 0));
    RealMatrix exponentials =
        matrix((a, b) -> a.equals(b) ? Math.exp(-BETA * hamiltonian.getRealEigenvalue(a)) : 0);
    RealMatrix exact = hamiltonian.getV().multiply(exponentials).multiply(hamiltonian.getVT());
    double coupling = TransverseField.coupling(K, BETA / m, Math.log(GAMMA));
    // Summing over the other replicas of the ring is a power of the transfer matrix.
    RealMatrix ring =
        matrix((a, b) -> Math.exp(-BETA / m * ENERGIES[a] + coupling * (agreements(a, b) - N)))
            .power(m);
    return IntStream.range(0, STATES)
        .mapToDouble(
            s ->
                Math.abs(
                    ring.getEntry(s, s) / ring.getTrace()
                        - exact.getEntry(s, s) / exact.getTrace()))
        .max()
        .orElseThrow();
  }

  @Test
  void theorem41TheRingApproachesTheMatrixExponential() {
    assertThat(error(1)).isGreaterThan(1e-2);
    for (int m = 2; m <= 128; m *= 2) {
      assertThat(error(m)).isLessThan(error(m / 2) / 2);
    }
    assertThat(error(128)).isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.5, 30, 50, 1e6})
  void theFieldAndTheCouplingAreInverses(double coupling) {
    assertThat(TransverseField.coupling(20, 0.7, TransverseField.logGamma(20, 0.7, coupling)))
        .isCloseTo(coupling, withinPercentage(1e-8));
  }

  @Test
  void thePublishedScheduleIsEquation13AndCouplesOnlyFromBetaEqualsM() {
    PaperSchedule schedule = new PaperSchedule(0.2, 1.02, 1.03, OptionalDouble.empty());
    assertThat(schedule.beta(81)).isLessThan(1);
    assertThat(schedule.beta(82))
        .isCloseTo(0.2 * Math.pow(1.02, 82), within(1e-12))
        .isGreaterThan(1);
    assertThat(schedule.coupling(81, 20, 1)).isLessThan(PaperSchedule.NEGLIGIBLE_COUPLING);
    double[] logGamma0 =
        IntStream.range(80, 200)
            .mapToDouble(
                i ->
                    TransverseField.logGamma(20, schedule.beta(i), schedule.coupling(i, 20, 1))
                        + Math.pow(1.03, i))
            .toArray();
    assertThat(Arrays.stream(logGamma0)).allMatch(value -> Math.abs(value - logGamma0[0]) < 1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.00001, 1.02, 50})
  void thePublishedScheduleStaysFiniteForAnyRates(double betaRate) {
    PaperSchedule schedule = new PaperSchedule(0.2, betaRate, 1.2, OptionalDouble.empty());
    for (int i = 0; i < 400_000; i += 997) {
      assertThat(schedule.coupling(i, 20, 1)).isBetween(0.0, Double.MAX_VALUE);
      assertThat(schedule.beta(i)).isFinite();
    }
  }

  @Test
  void purityTakesTheMaximaOfTheFirstAssignmentsClusters() {
    ContingencyTable table =
        ContingencyTable.of(Labels.of(2, 0, 0, 1, 1), Labels.of(2, 0, 0, 0, 0), 2);
    assertThat(table.purity()).isEqualTo(1);
    assertThat(table.transposed().purity()).isEqualTo(0.5);
  }

  @Test
  void matchingFindsTheBestOfAllPermutations() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 100; trial++) {
      int k = 2 + trial % 4;
      ContingencyTable table =
          ContingencyTable.ofCells(
              k,
              random
                  .ints((long) k * k, -random.nextInt(12), 6)
                  .map(count -> Math.max(0, count))
                  .toArray());
      ToIntFunction<int[]> score =
          columns -> IntStream.range(0, k).map(row -> (int) table.get(row, columns[row])).sum();
      int best =
          IntStream.range(0, (int) Math.pow(k, k))
              .mapToObj(index -> Examples.assignment(index, k, k).toArray())
              .filter(columns -> Arrays.stream(columns).distinct().count() == k)
              .mapToInt(score)
              .max()
              .orElseThrow();
      assertThat(HungarianMatching.columnsOfRows(table)).doesNotHaveDuplicates();
      assertThat(score.applyAsInt(HungarianMatching.columnsOfRows(table))).isEqualTo(best);
    }
  }

  @Test
  void aGivenFieldIsEquation13Too() {
    PaperSchedule schedule = new PaperSchedule(0.2, 1.1, 1.1, OptionalDouble.of(3));

    assertThat(schedule.coupling(15, 20, 1))
        .isCloseTo(
            Math.log1p(
                20 / Math.expm1(20 * 0.2 * Math.pow(1.1, 15) * Math.exp(3 - Math.pow(1.1, 15)))),
            withinPercentage(1e-9));
    assertThat(schedule.coupling(100_000, 20, 1)).isFinite();
  }
}
