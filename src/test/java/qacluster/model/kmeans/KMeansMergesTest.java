package qacluster.model.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qacluster.Examples;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Points;

class KMeansMergesTest {
  @ParameterizedTest
  @EnumSource(Distance.class)
  void aMergeCostsWhatItAddsAndNoneIsCheaper(Distance distance) {
    int k = 5;
    SplittableRandom random = new SplittableRandom(1);
    Points given =
        new Points(3, random.doubles(3 * 40, -1, 3).toArray(), random.doubles(40, 1, 9).toArray());
    Points points = distance == Distance.COSINE ? given.directions() : given;
    KMeans model = new KMeans(k, distance, Examples.moments(points));
    Labels labels = Labels.of(k, IntStream.range(0, 40).map(item -> item % k).toArray());
    double before = model.energy(model.statistics(points, labels));
    for (Merge merge : model.cheapestMerges(points, labels, model.statistics(points, labels))) {
      double[] added =
          IntStream.range(0, k)
              .mapToDouble(
                  into ->
                      into == merge.cluster()
                          ? Double.POSITIVE_INFINITY
                          : model.energy(
                                  model.statistics(
                                      points,
                                      labels.replaced(
                                          item ->
                                              labels.get(item) == merge.cluster()
                                                  ? into
                                                  : labels.get(item))))
                              - before)
              .toArray();
      assertThat(merge.cost())
          .isCloseTo(added[merge.into()], within(1e-4))
          .isCloseTo(Arrays.stream(added).min().orElseThrow(), within(1e-4));
    }
  }
}
