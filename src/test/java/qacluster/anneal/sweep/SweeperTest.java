package qacluster.anneal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Examples.Problem;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Pass;
import qacluster.anneal.Similarity;
import qacluster.anneal.SweepRequest;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Statistics;
import qacluster.model.TopicObjective;

/**
 * The sweep's frequencies against enumeration. Each chi-square test has a false-alarm rate of 1e-4,
 * about 1e-3 over all of them, had the seeds been drawn at random.
 */
class SweeperTest {
  private static final int K = 2;
  private static final int ITEMS = 4;
  private static final int STATES = 16;
  private static final int SAMPLES = 2500;

  /** Sweeps between samples, which leaves them as good as independent at these temperatures. */
  private static final int THINNING = 5;

  private static final double FALSE_ALARM_RATE = 1e-4;
  private static final List<Labels> NEIGHBOURS =
      List.of(Labels.of(K, 0, 0, 1, 1), Labels.of(K, 1, 0, 0, 0));

  static Stream<Problem<?>> tiny() {
    return Examples.everyModel(ITEMS, K);
  }

  static Stream<Problem<?>> small() {
    return Examples.everyModel(60, 4);
  }

  private static <D> Sweeper<D> sweeper(Problem<D> problem, Labels labels, List<Labels> others) {
    int k = problem.objective().k();
    List<NeighbourCoupling> neighbours =
        others.stream()
            .map(
                other ->
                    new NeighbourCoupling(
                        other, ContingencyTable.of(labels, other, k), Similarity.PURITY))
            .toList();
    return new Sweeper<>(
        problem.objective(),
        problem.data(),
        0,
        SweepRequest.of(0, 1, List.of()),
        labels,
        neighbours);
  }

  private static <D> Statistics statistics(Problem<D> problem, Labels labels) {
    return problem.objective().statistics(problem.data(), labels);
  }

  private static <D> long[] frequencies(
      Problem<D> problem, double beta, double coupling, List<Labels> others) {
    Labels labels = Labels.zeros(ITEMS, K);
    Sweeper<D> sweeper = sweeper(problem, labels, others);
    long[] counts = new long[STATES];
    for (int pass = 1; pass <= SAMPLES * THINNING; pass++) {
      sweeper.sweep(new Pass(pass, beta, coupling, Pass.ITEMS), statistics(problem, labels));
      counts[Examples.indexOf(labels, K)] += pass % THINNING == 0 ? 1 : 0;
    }
    return counts;
  }

  private static double fit(long[] counts, ToDoubleFunction<Labels> logWeight) {
    double[] weights =
        IntStream.range(0, STATES)
            .mapToDouble(s -> Math.exp(logWeight.applyAsDouble(Examples.assignment(s, ITEMS, K))))
            .toArray();
    return new ChiSquareTest().chiSquareTest(weights, counts);
  }

  /** A β at which the likeliest assignment is e^2.5 times as likely as the least likely. */
  private static double mildBeta(Problem<?> problem) {
    var energies =
        IntStream.range(0, STATES)
            .mapToDouble(s -> problem.energy(Examples.assignment(s, ITEMS, K)))
            .summaryStatistics();
    return 2.5 / (energies.getMax() - energies.getMin());
  }

  @ParameterizedTest
  @MethodSource("tiny")
  void aloneItSamplesEquation2(Problem<?> problem) {
    double beta = mildBeta(problem);
    long[] counts = frequencies(problem, beta, 0, List.of());
    assertThat(fit(counts, labels -> -beta * problem.energy(labels)))
        .isGreaterThan(FALSE_ALARM_RATE);
    assertThat(fit(counts, labels -> -1.5 * beta * problem.energy(labels)))
        .isLessThan(FALSE_ALARM_RATE);
  }

  @ParameterizedTest
  @MethodSource("tiny")
  void betweenFixedNeighboursItSamplesEquation12(Problem<?> problem) {
    double beta = mildBeta(problem) / 2;
    double coupling = 0.6;
    long[] counts = frequencies(problem, beta, coupling, NEIGHBOURS);
    ToDoubleFunction<Labels> purity =
        own ->
            NEIGHBOURS.stream()
                .mapToInt(other -> NeighbourCouplingTest.purity(own, other, K))
                .sum();
    ToDoubleFunction<Labels> reversed =
        own ->
            NEIGHBOURS.stream()
                .mapToInt(other -> NeighbourCouplingTest.purity(other, own, K))
                .sum();
    assertThat(
            fit(
                counts,
                labels -> coupling * purity.applyAsDouble(labels) - beta * problem.energy(labels)))
        .isGreaterThan(FALSE_ALARM_RATE);
    assertThat(
            fit(
                counts,
                labels ->
                    coupling * reversed.applyAsDouble(labels) - beta * problem.energy(labels)))
        .isLessThan(FALSE_ALARM_RATE);
  }

  @ParameterizedTest
  @MethodSource("small")
  <D> void extremeTemperaturesCouplingsAndRandomNumbersGiveValidLabels(Problem<D> problem) {
    SplittableRandom random = new SplittableRandom(8);
    Labels labels = Labels.random(problem.items(), 4, random);
    List<Labels> others = List.of(labels.copy(), Labels.random(problem.items(), 4, random));
    for (double beta : new double[] {1e-300, 1, 4, 1e6, 1e300}) {
      for (double coupling : new double[] {0, 20, 1e300}) {
        Pass pass = new Pass(0, beta, coupling, Pass.ITEMS);
        sweeper(problem, labels, others).sweep(pass, statistics(problem, labels));
        assertThat(Arrays.stream(labels.toArray())).allMatch(label -> label >= 0 && label < 4);
        for (long bits : new long[] {0, -1}) {
          CostGibbs gibbs =
              sweeper(problem, labels, others).gibbs(pass, statistics(problem, labels));
          for (int item = 0; item < problem.items(); item++) {
            labels.set(item, gibbs.redraw(item, labels.get(item), bits));
            assertThat(labels.get(item)).isBetween(0, 3);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("small")
  <D> void coldSweepsDescendToALocalMinimum(Problem<D> problem) {
    for (double beta : new double[] {1e9, Pass.GREEDY}) {
      Labels labels = Labels.random(problem.items(), 4, new SplittableRandom(9));
      Sweeper<D> sweeper = sweeper(problem, labels, List.of());
      for (int pass = 0; pass < 40; pass++) {
        double before = problem.energy(labels);
        sweeper.sweep(new Pass(pass, beta, 0, Pass.ITEMS), statistics(problem, labels));
        assertThat(problem.energy(labels)).isLessThan(before + 1e-4);
      }
      for (int move = 0; move < 4 * problem.items(); move++) {
        assertThat(problem.energy(Examples.moved(labels, move / 4, move % 4)))
            .isGreaterThan(problem.energy(labels) - 1e-4);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("small")
  <D> void everyKindOfPassKeepsTheCountsCurrent(Problem<D> problem) {
    Labels labels = Labels.random(problem.items(), 4, new SplittableRandom(11));
    int kinds = problem.objective() instanceof TopicObjective ? TopicObjective.BLOCK_KINDS : 0;
    for (int kind = Pass.ITEMS; kind < kinds; kind++) {
      for (double beta : new double[] {0.7, Pass.GREEDY}) {
        Statistics statistics = statistics(problem, labels);
        sweeper(problem, labels, List.of()).sweep(new Pass(1, beta, 0, kind), statistics);
        assertThat(statistics.counts()).isEqualTo(statistics(problem, labels).counts());
      }
    }
  }

  /** A task may begin with any kind of pass, and must leave its neighbours' tables right. */
  @ParameterizedTest
  @ValueSource(ints = {Pass.ITEMS, 0, 1})
  void aNewSweeperGoesOnAsTheOldOneWouldAfterAnyKindOfPass(int kind) {
    SplittableRandom random = new SplittableRandom(10);
    Problem<Corpus> problem =
        new Problem<>("lda", Examples.lda(9, 8), Examples.corpus(6, 10, 8, random));
    Labels labels = Labels.random(problem.items(), 9, random);
    List<Labels> others = List.of(labels.copy(), Labels.random(problem.items(), 9, random));
    Sweeper<Corpus> old = sweeper(problem, labels, others);
    old.sweep(new Pass(0, 1, 0.5, kind), statistics(problem, labels));
    Labels copy = labels.copy();
    Pass next = new Pass(1, 1, 0.5, Pass.ITEMS);
    old.sweep(next, statistics(problem, labels));
    sweeper(problem, copy, others).sweep(next, statistics(problem, copy));
    assertThat(copy.toArray()).isEqualTo(labels.toArray());
  }

  @Test
  void anOverwhelmingCouplingLeavesTheEnergyToChooseAmongEqualGains() {
    Boltzmann boltzmann = new Boltzmann(3, 100, 1e200);
    Arrays.fill(boltzmann.costs, Float.POSITIVE_INFINITY);
    System.arraycopy(new float[] {-5, 2, 1}, 0, boltzmann.costs, 0, 3);
    System.arraycopy(new float[] {1, 2, 2}, 0, boltzmann.gains, 0, 3);
    assertThat(new SplittableRandom(1).longs(100).mapToInt(random -> boltzmann.draw(0, 1, random)))
        .containsOnly(2);
  }
}
