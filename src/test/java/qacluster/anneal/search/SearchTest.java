package qacluster.anneal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaLda;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;

/** The methods, schedules and budgets, as a user of the library sees them. */
@Tag("slow")
class SearchTest {
  private static final List<Vector> CLOUD =
      Frames.dense(Examples.blobs(new double[1][2], 400, 1, 1));

  private static QaKMeans kmeans() {
    return new QaKMeans().setK(12).setReplicas(4).setMaxIter(60);
  }

  private static QaSummary fit(QaEstimator<?, ?> estimator) {
    return estimator.fit(Frames.of(CLOUD)).summary();
  }

  private static List<QaSweep> phase(QaSummary summary, String name) {
    return summary.trace().stream().filter(sweep -> sweep.phase().equals(name)).toList();
  }

  @Test
  void calibrationSolvesForTheShareOfMoves() {
    // Two draws between weights 1 and w differ with probability 2w / (1 + w)²: 3/8 for w = 1/3.
    assertThat(Calibration.betaForMoveRate(new double[] {7, 9, 5, 5}, 2, 0.75))
        .isCloseTo(Math.log(3) / 2, withinPercentage(0.5));
  }

  @Test
  void temperingSwapsByTheMetropolisRule() {
    SplittableRandom random = new SplittableRandom(1);
    int swaps = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      int[] ladder = {1, 0};
      Tempering.swap(ladder, new double[] {2, 1.5}, new double[] {10, 12}, 0, random);
      swaps += ladder[1];
    }
    assertThat(swaps / 1e4).isCloseTo(Math.exp(-1), within(0.02));
  }

  @Test
  void quantumAndPlainAnnealingShareTheirWindowAndOnlyOneCouples() {
    List<QaSweep> qa = phase(fit(kmeans().setMaxIter(200).setMoves("none")), "anneal");
    List<QaSweep> sa = phase(fit(kmeans().setMaxIter(200).setMethod("sa")), "anneal");
    assertThat(qa)
        .extracting(QaSweep::betaOverM)
        .isSorted()
        .isEqualTo(sa.stream().map(QaSweep::betaOverM).toList());
    assertThat(qa).extracting(QaSweep::coupling).isSorted().doesNotContain(0.0);
    assertThat(sa).extracting(QaSweep::coupling).containsOnly(0.0);
    assertThat(sa.get(0).movedShare()).isGreaterThan(0.5);
    assertThat(sa.get(sa.size() - 1).movedShare()).isLessThan(0.15);
  }

  @Test
  void aShortSearchStartsCoolerAndKeepsWhatItsStartFound() {
    QaSummary summary = fit(kmeans().setMaxIter(20));
    assertThat(phase(summary, "anneal").get(0).movedShare()).isBetween(0.1, 0.4);
    assertThat(summary.energy()).isLessThanOrEqualTo(phase(summary, "start").get(0).minEnergy());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 11, 23, 47})
  void anyBudgetIsKeptAndGivesTheLowestEnergySeen(int sweeps) {
    for (QaEstimator<?, ?> estimator :
        List.<QaEstimator<?, ?>>of(
            kmeans(), new QaLda().setDocConcentration(1).setTopicConcentration(1))) {
      QaSummary summary =
          estimator
              .setReplicas(3)
              .setMaxIter(sweeps)
              .fit(Frames.of(Frames.plantedCounts(60, 3, 20)))
              .summary();
      assertThat(summary.numIter()).isBetween(1, sweeps);
      assertThat(summary.trace())
          .allMatch(sweep -> sweep.minEnergy() >= summary.energy() * (1 - 1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({"qa,graft,purity", "qa,split-merge,overlap", "tempering,'graft,split-merge',purity"})
  void refinementImprovesAndItsSumOfGainsIsTheTrueEnergy(
      String method, String moves, String coupling) {
    QaSummary summary =
        fit(
            kmeans()
                .setK(60)
                .setMaxIter(150)
                .setMethod(method)
                .setMoves(moves)
                .setCoupling(coupling));
    List<QaSweep> refining = phase(summary, "refine");
    assertThat(refining)
        .extracting(QaSweep::minEnergy)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(refining.get(refining.size() - 1).minEnergy())
        .isLessThan(refining.get(0).minEnergy())
        .isGreaterThanOrEqualTo(summary.energy() * (1 - 1e-11));
    Points points = Points.of(CLOUD.stream().map(Vector::toArray).toList());
    var problem =
        new Examples.Problem<>(
            "", new KMeans(60, Distance.EUCLIDEAN, Examples.moments(points)), points);
    assertThat(problem.energy(Labels.of(60, Frames.clusters(summary.predictions()))))
        .isEqualTo(summary.energy());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void thePublishedScheduleCouplesLateFreezesAndStops(int replicas) {
    QaSummary summary =
        fit(
            new QaGaussianMixture()
                .setK(4)
                .setReplicas(replicas)
                .setSchedule("paper")
                .setBetaRate(1.1)
                .setMaxIter(500));
    assertThat(summary.trace())
        .allMatch(sweep -> sweep.phase().equals("anneal"))
        .allMatch(sweep -> sweep.betaOverM() >= 1 || sweep.coupling() < 1e-3);
    assertThat(summary.trace().get(3).betaOverM()).isCloseTo(0.2 * Math.pow(1.1, 3), within(1e-12));
    assertThat(summary.numIter()).isLessThan(500);
    assertThat(summary.trace().get(summary.numIter() - 1).coupling() > 5).isEqualTo(replicas > 1);
  }

  /** All columns but two are noise, which standardizing makes as wide as the gaps. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void theShortestSearchesFindGaussiansNineDeviationsApart(int dimensions) {
    double[][] centres = new double[3][dimensions];
    centres[1][0] = 9;
    centres[2][1] = 9;
    for (int seed = 1; seed <= 5; seed++) {
      Dataset<Row> rows = Frames.of(Frames.dense(Examples.blobs(centres, 300, 1, seed)));
      for (QaEstimator<?, ?> estimator :
          List.<QaEstimator<?, ?>>of(
              new QaGaussianMixture().setReplicas(2).setMaxIter(10),
              new QaGaussianMixture().setEffort("quick"))) {
        assertThat(
                Examples.samePartition(
                    Frames.clusters(estimator.setK(3).setSeed(seed).fit(rows)),
                    Frames.planted(300, 3)))
            .as("seed %d", seed)
            .isTrue();
      }
    }
  }

  @Test
  void givenReplicasOrSweepsMeanAThoroughSearch() {
    Dataset<Row> rows = Frames.of(CLOUD);
    assertThat(
            Stream.of(
                    new QaKMeans().setReplicas(3),
                    new QaKMeans().setMaxIter(50),
                    new QaKMeans().setEffort("thorough"),
                    new QaKMeans().setSchedule("paper"))
                .map(estimator -> estimator.plan(rows))
                .map(plan -> plan.effort() + " " + plan.replicas() + " " + plan.sweeps()))
        .containsExactly("thorough 3 200", "thorough 16 50", "thorough 16 200", "thorough 16 200");
    assertThat(new QaKMeans().plan(rows).toString())
        .contains("Effort normal", "shorter than starting a Spark job");
    assertThatThrownBy(() -> new QaKMeans().setSchedule("paper").setEffort("quick").plan(rows))
        .hasMessageContaining("Leave `effort` unset");
  }

  @Test
  void clearClustersStopTheSearchEarly() {
    QaSummary summary =
        new QaKMeans().setK(3).fit(Frames.of(Frames.plantedCounts(60, 3, 40))).summary();
    assertThat(summary.numIter()).isLessThan(150);
  }

  @Test
  void aTimeLimitShrinksTheScheduleButKeepsItsEnd() {
    QaSummary summary = fit(kmeans().setMaxIter(100_000_000).setTimeLimit(1.5));
    assertThat(summary.numIter()).isLessThan(1_000_000);
    assertThat(summary.trace().get(summary.numIter() - 1).phase()).isEqualTo("polish");
  }

  @ParameterizedTest
  @CsvSource({"1,600", "2,300"})
  void longRunsNeedNoCheckpointFolder(int shards, int sweeps) {
    QaSummary summary =
        fit(
            kmeans()
                .setMoves("none")
                .setReplicas(2)
                .setShards(shards)
                .setExchangeEvery(1)
                .setMaxIter(sweeps));
    assertThat(summary.numIter()).isGreaterThan(sweeps - 12);
  }
}
