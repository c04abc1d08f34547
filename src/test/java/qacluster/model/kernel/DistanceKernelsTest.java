package qacluster.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DistanceKernelsTest {
  private static final DistanceKernels SCALAR = new ScalarDistanceKernels();

  /** Enough calls for the optimizing compiler to replace the interpreter on the way. */
  private static final int ROUNDS = 3000;

  /** Far from the origin, where |x|² − 2 x·c + |c|² would have no digit left. */
  private static float[][] vectors(SplittableRandom random, int count, int axes) {
    float[][] vectors = new float[count][Kernels.stride(axes)];
    for (float[] vector : vectors) {
      for (int axis = 0; axis < axes; axis++) {
        vector[axis] = (float) (1e4 + random.nextGaussian());
      }
    }
    return vectors;
  }

  /** The distances by tile, by point and by pair. */
  private static Object[] everyResult(
      DistanceKernels kernels, float[][] points, float[][] centres, int axes) {
    Panels panels = new Panels(centres.length, axes);
    IntStream.range(0, centres.length).forEach(c -> panels.set(c, centres[c]));
    float[][] tile = new float[DistanceKernels.TILE][panels.stride()];
    kernels.squaredDistances(points, panels, tile);
    float[] single = new float[panels.stride()];
    kernels.squaredDistances(points[0], panels, single);
    int[] chosen =
        new SplittableRandom(axes).ints(DistanceKernels.TILE, 0, centres.length).toArray();
    float[] toChosen = new float[chosen.length];
    kernels.squaredDistances(points[0], centres, chosen, new float[4 * Kernels.LANES], toChosen);
    return new Object[] {
      tile,
      single,
      kernels.squaredDistance(points[0], centres[0], new float[Kernels.LANES]),
      toChosen
    };
  }

  @Test
  void vectorAndScalarGiveTheSameBitsAndThoseAreTheDistances() {
    assertThat(DistanceKernels.BEST).isNotInstanceOf(ScalarDistanceKernels.class);
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < ROUNDS; round++) {
      int axes = 1 + round % 37;
      float[][] points = vectors(random, DistanceKernels.TILE, axes);
      float[][] centres = vectors(random, 1 + round % 70, axes);
      Object[] results = everyResult(SCALAR, points, centres, axes);
      assertThat(
              Arrays.deepEquals(everyResult(DistanceKernels.BEST, points, centres, axes), results))
          .as("round %d", round)
          .isTrue();
      int point = round % DistanceKernels.TILE;
      int centre = random.nextInt(centres.length);
      assertThat((double) ((float[][]) results[0])[point][centre])
          .isCloseTo(distance(points[point], centres[centre]), withinPercentage(1e-3));
      assertThat((double) (Float) results[2])
          .isCloseTo(distance(points[0], centres[0]), withinPercentage(1e-3));
    }
  }

  private static double distance(float[] one, float[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(axis -> Math.pow((double) one[axis] - other[axis], 2))
        .sum();
  }
}
