package qacluster.anneal.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Examples.Problem;
import qacluster.Frames;
import qacluster.ml.QaGaussianMixture;
import qacluster.model.Binning;
import qacluster.model.Labels;
import qacluster.model.Move;
import qacluster.model.Statistics;

class PermutationTest {
  @Test
  void theDynamicProgrammeFindsTheBestOfAllCuts() {
    SplittableRandom random = new SplittableRandom(1);
    int bins = 7;
    for (int trial = 0; trial < 50; trial++) {
      double[][] energies =
          Stream.generate(() -> random.doubles(bins + 1, -1, 1).toArray())
              .limit(bins)
              .toArray(double[][]::new);
      int least = 1 + trial % 2;
      int most = 2 + trial % 3;
      // Bit b of a set of cuts says that bin b + 1 begins a segment.
      IntToDoubleFunction energy =
          cuts -> {
            int[] ends =
                IntStream.rangeClosed(0, bins)
                    .filter(at -> at == 0 || at == bins || (cuts >> (at - 1) & 1) == 1)
                    .toArray();
            return IntStream.range(1, ends.length)
                .mapToDouble(s -> energies[ends[s - 1]][ends[s]])
                .sum();
          };
      int[] segments = Permutation.bestSegments(energies, least, most);

      assertThat(
              energy.applyAsDouble(
                  IntStream.range(1, bins)
                      .map(bin -> (segments[bin] - segments[bin - 1]) << (bin - 1))
                      .sum()))
          .isEqualTo(
              IntStream.range(0, 1 << (bins - 1))
                  .filter(
                      cuts -> Integer.bitCount(cuts) + 1 >= least && Integer.bitCount(cuts) < most)
                  .mapToDouble(energy)
                  .min()
                  .orElseThrow());
    }
  }

  static Stream<Problem<?>> mixtures() {
    return Examples.everyModel(2000, 40)
        .filter(problem -> problem.objective().profile().moves().contains(Move.PERMUTATION));
  }

  @ParameterizedTest
  @MethodSource("mixtures")
  @SuppressWarnings("unchecked") // It orders its own data.
  <D> void theEnergiesOfRangesAreThoseOfTheirClusters(Problem<D> problem) {
    Labels labels = Labels.random(problem.items(), 40, new SplittableRandom(1));
    Binning<D> binning =
        ((Binning.Source<D>) problem.objective())
            .binning(
                problem.objective().statistics(problem.data(), labels),
                BitSet.valueOf(new long[] {0b11}),
                new SplittableRandom(2));
    Labels bins = binning.bins(problem.data(), labels);
    Statistics statistics = binning.statistics(problem.data(), bins);
    IntToDoubleFunction exact =
        cut ->
            problem.energy(
                labels.replaced(
                    item ->
                        bins.get(item) == Binning.OUTSIDE
                            ? labels.get(item)
                            : bins.get(item) < cut ? 0 : 1));
    IntToDoubleFunction ranges =
        cut -> binning.energy(statistics, 0, cut) + binning.energy(statistics, cut, Binning.BINS);
    double expected = exact.applyAsDouble(4) - exact.applyAsDouble(8);
    // Tied clusters have theirs to first order only, and these two are a twentieth of the points.
    double tolerance = problem.name().startsWith("tied") ? 0.1 * Math.abs(expected) : 1e-8;

    assertThat(Arrays.stream(bins.toArray()).distinct()).hasSizeGreaterThan(5);
    assertThat(ranges.applyAsDouble(4) - ranges.applyAsDouble(8))
        .isCloseTo(expected, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void itMendsAStartThatNoSingleItemCanLeave(int shards) {
    // One cluster holds two tight blobs. Three share a wide one, whose items move so freely that
    // the search never gets hot enough to melt the first.
    SplittableRandom random = new SplittableRandom(1);
    double[] centres = {0, 30, 1000, 1000, 1000, 1000, 1000, 1000};
    List<double[]> points =
        IntStream.range(0, 800)
            .mapToObj(
                i -> new double[] {centres[i % 8] + random.nextGaussian() * (i % 8 < 2 ? 1 : 30)})
            .toList();
    Dataset<Row> rows =
        Frames.of(Frames.dense(points)).selectExpr("*", "if(id % 8 < 2, 0, 1 + id % 3) as start");
    QaGaussianMixture mixture =
        new QaGaussianMixture()
            .setK(4)
            .setAlpha(1)
            .setPriorScale(1e-5)
            .setKappa(1e-5)
            .setReplicas(2)
            .setMaxIter(40)
            .setShards(shards)
            .setInitialCol("start");

    assertThat(Stream.of("none", "permutation"))
        .map(moves -> Frames.clusters(mixture.setMoves(moves).fit(rows)))
        .map(clusters -> clusters[0] != clusters[1])
        .as("the tight blobs are apart")
        .containsExactly(false, true);
  }
}
