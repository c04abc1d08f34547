package qacluster.model.kmeans;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qacluster.model.DotProduct;
import qacluster.model.algebra.DenseAlgebra;
import qacluster.model.kernel.Panels;

/**
 * Centres in few coordinates: along the axes in which they vary most, and the length of what those
 * leave. No two points are farther apart there than they are in full, so most centres are ruled out
 * at a fraction of the cost. Immutable.
 */
final class ProjectionBound {
  static final int AXES = 64;

  /** Any orthonormal axes give a true bound, so rough ones of some centres will do. */
  private static final int SAMPLED_CENTRES = 1024;

  private static final int POWER_ITERATIONS = 3;

  final Panels panels;

  /** For each dimension its part in each axis. The last axis is left for the length. */
  private final double[][] loadings;

  /** {@code placed} gives each centre's coordinates. There are more than {@link #AXES} of both. */
  ProjectionBound(int count, IntFunction<double[]> placed) {
    int sampled = Math.min(count, SAMPLED_CENTRES);
    double[] sample =
        IntStream.range(0, sampled)
            .mapToObj(i -> placed.apply((int) ((long) i * count / sampled)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    int d = sample.length / sampled;
    double[] basis = new SplittableRandom(1).doubles((long) d * (AXES - 1), -1, 1).toArray();
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      basis =
          DenseAlgebra.orthonormalized(
              DenseAlgebra.product(sample, d, DenseAlgebra.transposedProduct(sample, basis, d)), d);
    }
    loadings = new double[d][AXES];
    for (int at = 0; at < basis.length; at++) {
      loadings[at % d][at / d] = basis[at];
    }
    panels = new Panels(count, AXES);
    for (int c = 0; c < count; c++) {
      panels.set(c, of(placed.apply(c)));
    }
  }

  float[] of(double[] point) {
    double[] along = new double[AXES];
    for (int j = 0; j < point.length; j++) {
      double value = point[j];
      double[] parts = loadings[j];
      for (int axis = 0; axis < along.length; axis++) {
        along[axis] += value * parts[axis];
      }
    }
    along[AXES - 1] =
        Math.sqrt(Math.max(0, DotProduct.of(point, point) - DotProduct.of(along, along)));
    float[] projection = new float[AXES];
    for (int axis = 0; axis < AXES; axis++) {
      projection[axis] = (float) along[axis];
    }
    return projection;
  }
}
