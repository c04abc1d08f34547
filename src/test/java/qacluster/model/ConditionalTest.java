package qacluster.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Examples.Problem;
import qacluster.Frames;
import qacluster.model.TopicObjective.Blocks;
import qacluster.model.kernel.Kernels;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;
import qacluster.model.lda.Lda;

/** Every model's cached costs equal differences of energies that are computed from scratch. */
class ConditionalTest {
  static Stream<Problem<?>> problems() {
    SplittableRandom random = new SplittableRandom(1);
    Points plain = Examples.gaussianPoints(40, 3, random);
    // Some weights are exactly 1, which takes another path.
    Points weighted =
        new Points(
            3, plain.values(), random.doubles(40, 0.05, 4).map(w -> w > 3 ? 1 : w).toArray());
    return Stream.of(
            Examples.everyModel(40, 3),
            Examples.everyModel(24, 19),
            Examples.everyModelOf(weighted, 3),
            Examples.everyModelOf(weighted, 19))
        .flatMap(problems -> problems);
  }

  @ParameterizedTest
  @MethodSource("problems")
  <D> void costsAreEnergyDifferencesAfterAnyMoves(Problem<D> problem) {
    Objective<D> objective = problem.objective();
    int k = objective.k();
    SplittableRandom random = new SplittableRandom(3);
    Labels labels = Labels.random(problem.items(), k, random);
    ConditionalCosts conditional =
        objective.conditional(problem.data(), labels, objective.statistics(problem.data(), labels));
    float[] costs = new float[Kernels.stride(k)];
    for (int item = 0; item < problem.items(); item++) {
      // Whole tiles, tiles that are cut short, and items that were not announced.
      if (item % 11 == 0) {
        int[] tile =
            IntStream.range(item, Math.min(item + ConditionalCosts.TILE, problem.items()))
                .toArray();
        conditional.prepare(tile, tile.length);
      }
      int own = labels.get(item);
      conditional.costs(item, own, costs);
      for (int c = 0; c < k; c++) {
        double expected = problem.energy(Examples.moved(labels, item, c)) - problem.energy(labels);
        assertThat((costs[c] - costs[own]) * objective.costUnit())
            .isCloseTo(expected, within(5e-5));
      }
      assertThat(costs[k]).isInfinite();
      int next = random.nextInt(k);
      if (next != own) {
        conditional.move(item, own, next);
        labels.set(item, next);
      }
    }
  }

  @Test
  void theBoundOfKMeansSparesMostPointsAndIsNeverWrong() {
    int k = 225;
    double[][] grid =
        IntStream.range(0, k).mapToObj(c -> new double[] {c / 15, c % 15}).toArray(double[][]::new);
    Points points = Points.of(Examples.blobs(grid, 30 * k, 0.2, 1));
    KMeans model = new KMeans(k, Distance.EUCLIDEAN, Examples.moments(points));
    Labels labels = Labels.of(k, Frames.planted(points.size(), k));
    ConditionalCosts conditional =
        model.conditional(points, labels, model.statistics(points, labels));
    float[] costs = new float[Kernels.stride(k)];
    float gap = (float) (0.05 / model.costUnit());
    int spared = 0;
    for (int item = 0; item < points.size(); item++) {
      int own = labels.get(item);
      boolean proven = conditional.isCheapestBy(item, own, gap);
      conditional.costs(item, own, costs);
      if (proven) {
        spared++;
        assertThat(IntStream.range(0, k).filter(c -> costs[c] < costs[own] + gap))
            .containsExactly(own);
      }
      int next = Kernels.BEST.argmin(costs, own);
      if (next != own) {
        conditional.move(item, own, next);
        labels.set(item, next);
      }
    }
    assertThat(spared).isBetween(points.size() / 4, points.size() - 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void blockCostsAreEnergyDifferencesAndBlocksCoverEveryToken(int kind) {
    SplittableRandom random = new SplittableRandom(5);
    Problem<Corpus> problem =
        new Problem<>("lda", Examples.asymmetricLda(3, 4), Examples.corpus(4, 300, 4, random));
    Labels labels = Labels.random(problem.items(), 3, random);
    Lda lda = (Lda) problem.objective();
    Blocks blocks = lda.blocks(kind, problem.data(), labels, lda.counts(problem.data(), labels));
    float[] costs = new float[Kernels.stride(3)];
    List<Integer> seen = new ArrayList<>();
    while (blocks.advance()) {
      List<Integer> block = IntStream.range(0, blocks.size()).mapToObj(blocks::item).toList();
      int own = labels.get(block.get(0));
      int next = random.nextInt(3);
      double before = problem.energy(labels);
      blocks.takeOut(own, costs);
      blocks.putIn(next);
      block.forEach(token -> labels.set(token, next));
      assertThat((double) (costs[next] - costs[own]))
          .isCloseTo(problem.energy(labels) - before, within(1e-3));
      seen.addAll(block);
    }
    assertThat(seen).hasSize(problem.items()).doesNotHaveDuplicates();
  }

  static Stream<Problem<?>> withExactMerges() {
    return Examples.everyModel(80, 4)
        .filter(problem -> List.of("lda", "spectral").contains(problem.name()));
  }

  @ParameterizedTest
  @MethodSource("withExactMerges")
  <D> void mergesCostTheirChangeOfEnergyUpToAConstant(Problem<D> problem) {
    Labels labels = Labels.random(problem.items(), 4, new SplittableRandom(1));
    double[] offsets =
        problem
            .objective()
            .cheapestMerges(
                problem.data(), labels, problem.objective().statistics(problem.data(), labels))
            .stream()
            .mapToDouble(
                merge ->
                    merge.cost()
                        - problem.energy(
                            labels.replaced(
                                item ->
                                    labels.get(item) == merge.cluster()
                                        ? merge.into()
                                        : labels.get(item))))
            .toArray();

    assertThat(Arrays.stream(offsets))
        .hasSize(4)
        .allMatch(offset -> Math.abs(offset - offsets[0]) < 1e-9);
  }
}
