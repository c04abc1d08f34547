package qacluster.model.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import qacluster.Examples;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Shortlists;
import qacluster.model.kernel.Kernels;

class ManyCentresTest {
  @ParameterizedTest
  @CsvSource({"5,1", "5,1e-120", "140,1e9"})
  void shadowsChangeNoPrediction(int rank, double unit) {
    SplittableRandom random = new SplittableRandom(rank);
    double[][] all = new double[900][140];
    for (double[] row : all) {
      Arrays.setAll(row, j -> unit * (50 + random.nextGaussian() * (j < rank ? 1 : 0.02)));
    }
    double[][] centres = Arrays.copyOf(all, 600);
    centres[300] = centres[20];
    centres[301] = Arrays.stream(centres[21]).map(Math::nextUp).toArray();
    NearestCentre search =
        new NearestCentre(DoubleStream.generate(() -> 1).limit(600).toArray(), centres);
    for (double[] point : ArrayUtils.addAll(all, centres[301], new double[140])) {
      int plain =
          IntStream.range(0, 600)
              .boxed()
              .min(
                  Comparator.comparingDouble(c -> NearestCentre.squaredDistance(point, centres[c])))
              .orElseThrow();
      assertThat(search.of(point)).isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @EnumSource(Distance.class)
  void costsOnAShortlistAreChangesOfTheEnergy(Distance distance) {
    SplittableRandom random = new SplittableRandom(1);
    int k = 12;
    Points weighted =
        new Points(
            5,
            Examples.gaussianPoints(60, 5, random).values(),
            random.doubles(60, 0.5, 3).toArray());
    Examples.Problem<Points> problem = Examples.kMeans(weighted, k, distance);
    KMeans model = (KMeans) problem.objective();
    Labels labels = Labels.random(60, k, random);
    Shortlists lists =
        new Shortlists(
            Labels.of(
                k, IntStream.range(0, 60 * Shortlists.LENGTH).map(entry -> entry % k).toArray()));
    ConditionalCosts conditional =
        model.conditional(problem.data(), lists, model.statistics(problem.data(), labels), 0);
    float[] costs = new float[Kernels.stride(Shortlists.LENGTH)];
    for (int item = 0; item < 60; item++) {
      int own = labels.get(item);
      conditional.costs(item, own, costs);
      int[] candidates = conditional.candidates();
      assertThat(candidates).startsWith(own).doesNotHaveDuplicates();
      for (int at = 1; at < candidates.length; at++) {
        assertThat((costs[at] - costs[0]) * model.costUnit())
            .isCloseTo(
                problem.energy(Examples.moved(labels, item, candidates[at]))
                    - problem.energy(labels),
                within(1e-3 * model.costUnit()));
      }
      int next = candidates[1 + item % 7];
      conditional.move(item, own, next);
      labels.set(item, next);
    }
  }
}
