package qacluster.model.centres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.model.Merge;
import qacluster.model.kernel.Kernels;

class CentresTest {
  /** Around so many modes; with one there is nothing for an index to find. */
  private static Centroids drawn(int count, int axes, int modes, long seed) {
    float[][] means = new float[count][Kernels.stride(axes)];
    SplittableRandom random = new SplittableRandom(seed);
    for (float[] mean : means) {
      SplittableRandom mode = new SplittableRandom(random.nextInt(modes));
      for (int axis = 0; axis < axes; axis++) {
        mean[axis] = (float) (mode.nextGaussian() + 0.5 * random.nextGaussian());
      }
    }
    return new Centroids(axes, means, random.doubles(count, 1, 5).toArray());
  }

  private static double square(float[] one, float[] other) {
    double sum = 0;
    for (int axis = 0; axis < one.length; axis++) {
      sum += Math.pow(one[axis] - other[axis], 2);
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,40", "48,1", "48,40"})
  void theIndexFindsTheNearestCentreAsOftenAsAsked(int axes, int modes) {
    Centroids centres = drawn(1500, axes, modes, 1);
    centres.sizes[7] = 0;
    float[][] points = drawn(4000, axes, modes, 2).means;
    int[] lists = new CentreIndex(centres).nearest(Places.of(points), 8, 0.99);
    int[] occupied = centres.occupied();
    int[] exact = centres.only(occupied).nearest(Places.of(points));
    assertThat(
            IntStream.range(0, points.length)
                .filter(p -> lists[8 * p] != occupied[exact[p]])
                .count())
        .isLessThan(100);
    for (int point = 0; point < points.length; point++) {
      assertThat(Arrays.stream(lists, 8 * point, 8 * point + 8).distinct().count()).isEqualTo(8);
    }
  }

  @Test
  void eachOfFewMergesIsTheCheapestOfAllPairs() {
    Centroids plain = drawn(40, 3, 5, 3);
    List<Merge> merges = new Ward(drawn(40, 3, 5, 3), 1).merges();
    assertThat(merges).hasSize(39);
    for (Merge merge : merges) {
      double least = Double.POSITIVE_INFINITY;
      for (int a : plain.occupied()) {
        for (int b : plain.occupied()) {
          least =
              a == b
                  ? least
                  : Math.min(
                      least,
                      square(plain.means[a], plain.means[b])
                          / (1 / plain.sizes[a] + 1 / plain.sizes[b]));
        }
      }
      assertThat(merge.cost()).isCloseTo(least, withinPercentage(0.01));
      plain.add(merge.into(), plain.means[merge.cluster()], plain.sizes[merge.cluster()]);
      plain.sizes[merge.cluster()] = 0;
    }
  }

  @Test
  void tightClumpsOfManyCentresMergeBeforeAnyTwoClumpsDo() {
    Centroids centres = drawn(3000, 2, 1, 4);
    for (int c = 0; c < centres.count(); c++) {
      centres.means[c][0] += 100 * (c % 60);
    }
    assertThat(
            Stream.of(new Ward(centres, 60).left().means)
                .map(mean -> Math.round(mean[0] / 100))
                .distinct())
        .hasSize(60);
  }
}
