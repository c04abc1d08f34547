package qacluster.model.kmeans;

import java.util.stream.IntStream;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Panels;

/**
 * Finds a point's nearest centre. Floats rule out the centres that are farther than their rounding
 * could explain, and doubles decide among the rest, so the answer is that of doubles alone.
 * Thread-safe.
 */
final class NearestCentre {
  private static final double ROUNDING = 0x1p-23;

  /** Squares of smaller distances lose digits in doubles, where centres then tie. */
  private static final double DOUBLE_UNDERFLOW = 1e-150;

  private static final double FLOAT_UNDERFLOW = 1e-15;
  private static final double FLOAT_OVERFLOW = 1e18;

  private final double[][] centres;
  private final int[] clusters;
  private final double[] origin;
  private final double scale;
  private final Panels panels;

  /** Clusters of size 0 are never the nearest. */
  NearestCentre(double[] sizes, double[][] centres) {
    this.centres = centres;
    clusters = IntStream.range(0, sizes.length).filter(c -> sizes[c] > 0).toArray();
    origin =
        centres[IntStream.of(clusters).reduce((a, b) -> sizes[b] > sizes[a] ? b : a).orElseThrow()];
    double reach = DOUBLE_UNDERFLOW;
    for (int cluster : clusters) {
      for (int axis = 0; axis < origin.length; axis++) {
        reach = Math.max(reach, Math.abs(centres[cluster][axis] - origin[axis]));
      }
    }
    scale = 1 / reach;
    panels = new Panels(clusters.length, origin.length);
    for (int i = 0; i < clusters.length; i++) {
      panels.set(i, rounded(centres[clusters[i]]));
    }
  }

  /** The first of the nearest clusters. */
  int of(double[] point) {
    float[] rounded = rounded(point);
    float[] squares = new float[panels.stride()];
    DistanceKernels.BEST.squaredDistances(rounded, panels, squares);
    double limit = limit(rounded, squares);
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

  /** No centre with a greater square in floats can be the nearest in doubles. */
  private double limit(float[] point, float[] squares) {
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0; i < clusters.length; i++) {
      least = squares[i] < least ? squares[i] : least;
    }
    double norm = 0;
    for (double value : point) {
      norm += value * value;
    }
    // Rounding moves the point and a centre by a part of their norms, and each sum by a part of
    // itself.
    double moved = 4 * ROUNDING * Math.sqrt(norm) + FLOAT_UNDERFLOW + DOUBLE_UNDERFLOW * scale;
    double distance = (Math.sqrt(least) + moved) * (1 + (point.length + 8) * ROUNDING);
    return distance < FLOAT_OVERFLOW ? distance * distance : Double.POSITIVE_INFINITY;
  }

  private float[] rounded(double[] point) {
    float[] rounded = new float[origin.length];
    for (int axis = 0; axis < origin.length; axis++) {
      rounded[axis] = (float) ((point[axis] - origin[axis]) * scale);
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
