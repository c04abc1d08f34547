package qacluster.model.kmeans;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.model.DotProduct;
import qacluster.model.Ranking;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * Finds a point's nearest centre. Floats rule out the centres that are farther than their rounding
 * could explain, and doubles decide among the rest, so the answer is that of doubles alone.
 * Thread-safe.
 */
final class NearestCentre {
  private static final double ROUNDING = 0x1p-23;

  /**
   * Of a norm. The last coordinate of a projection is the root of a difference, and so has half the
   * digits of a double.
   */
  private static final double PROJECTION_ROUNDING = 1e-5;

  /** Squares of smaller distances lose digits in doubles, where centres then tie. */
  private static final double DOUBLE_UNDERFLOW = 1e-150;

  private static final double FLOAT_UNDERFLOW = 1e-15;
  private static final double FLOAT_OVERFLOW = 1e18;

  /** With fewer centres or dimensions, {@link ProjectionBound} costs more than it saves. */
  private static final int MIN_PROJECTED_CENTRES = 512;

  private static final int MIN_PROJECTED_DIMENSIONS = 2 * ProjectionBound.AXES;

  /** A distance in doubles costs as much as so many in floats. */
  private static final int COST_OF_DOUBLES = 12;

  private final double[][] centres;
  private final int[] clusters;
  private final double[] origin;
  private final double scale;
  private final Panels panels;
  private final @Nullable ProjectionBound projected;

  /** Clusters of size 0 are never the nearest. */
  NearestCentre(double[] sizes, double[][] centres) {
    this.centres = centres;
    int[] used = IntStream.range(0, sizes.length).filter(c -> sizes[c] > 0).toArray();
    clusters = used;
    double[] middle = centres[Ranking.highest(sizes.length, c -> sizes[c])];
    origin = middle;
    double reach = DOUBLE_UNDERFLOW;
    for (int cluster : used) {
      for (int axis = 0; axis < middle.length; axis++) {
        reach = Math.max(reach, Math.abs(centres[cluster][axis] - middle[axis]));
      }
    }
    double factor = 1 / reach;
    scale = factor;
    IntFunction<double[]> placed = i -> placed(centres[used[i]], middle, factor);
    panels = new Panels(used.length, middle.length);
    for (int i = 0; i < used.length; i++) {
      panels.set(i, rounded(placed.apply(i)));
    }
    projected =
        used.length >= MIN_PROJECTED_CENTRES && middle.length >= MIN_PROJECTED_DIMENSIONS
            ? new ProjectionBound(used.length, placed)
            : null;
  }

  /** The first of the nearest clusters. */
  int of(double[] point) {
    double[] placed = placed(point, origin, scale);
    double norm = Math.sqrt(DotProduct.of(placed, placed));
    float[] squares = new float[panels.stride()];
    if (projected != null && norm < FLOAT_OVERFLOW) {
      DistanceKernels.BEST.squaredDistances(projected.of(placed), projected.panels, squares);
      double distance =
          scale * Math.sqrt(squaredDistance(point, centres[clusters[least(squares)]]));
      double limit = limit(distance + PROJECTION_ROUNDING * (2 * norm + distance), norm);
      if (countWithin(squares, limit) * COST_OF_DOUBLES < clusters.length) {
        return nearestWithin(point, squares, limit);
      }
    }
    DistanceKernels.BEST.squaredDistances(rounded(placed), panels, squares);
    return nearestWithin(point, squares, limit(Math.sqrt(squares[least(squares)]), norm));
  }

  private int least(float[] squares) {
    Arrays.fill(squares, clusters.length, squares.length, Float.POSITIVE_INFINITY);
    return Kernels.BEST.argmin(squares, 0);
  }

  private int countWithin(float[] squares, double limit) {
    int count = 0;
    for (int i = 0; i < clusters.length; i++) {
      count += squares[i] <= limit ? 1 : 0;
    }
    return count;
  }

  private int nearestWithin(double[] point, float[] squares, double limit) {
    int nearest = clusters[0];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < clusters.length; i++) {
      if (squares[i] <= limit) {
        double square = squaredDistance(point, centres[clusters[i]]);
        if (square < least) {
          least = square;
          nearest = clusters[i];
        }
      }
    }
    return nearest;
  }

  /**
   * With one centre at this distance, none with a greater square in floats can be the nearest in
   * doubles.
   */
  private double limit(double found, double norm) {
    // Rounding moves the point and a centre by a part of their norms, and each sum by a part of
    // itself.
    double moved = 4 * ROUNDING * norm + FLOAT_UNDERFLOW + DOUBLE_UNDERFLOW * scale;
    double distance = (found + moved) * (1 + (origin.length + 8) * ROUNDING);
    return distance < FLOAT_OVERFLOW ? distance * distance : Double.POSITIVE_INFINITY;
  }

  private static double[] placed(double[] point, double[] origin, double scale) {
    double[] placed = new double[origin.length];
    for (int axis = 0; axis < origin.length; axis++) {
      placed[axis] = (point[axis] - origin[axis]) * scale;
    }
    return placed;
  }

  private static float[] rounded(double[] placed) {
    float[] rounded = new float[placed.length];
    for (int axis = 0; axis < placed.length; axis++) {
      rounded[axis] = (float) placed[axis];
    }
    return rounded;
  }

  static double squaredDistance(double[] point, double[] centre) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double difference = point[axis] - centre[axis];
      sum += difference * difference;
    }
    return sum;
  }
}
