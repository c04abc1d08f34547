package qacluster.model.kmeans;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.model.DotProduct;
import qacluster.model.Ranking;
import qacluster.model.UnitVectors;

/** Fitted centres, for scoring points. Thread-safe. */
public final class Centres {
  private final double[] sizes;
  private final double[][] centres;
  private final double[] squaredLengths;
  private final Distance distance;

  /** The cluster with the shortest mean. It is the nearest for a point without a direction. */
  private final int mostDiffuse;

  /** Made on first use. */
  private @Nullable NearestCentre search;

  /** A cluster, and the point's {@link Distance} from it. */
  public record Nearest(int cluster, double distance) {}

  /** Clusters of size 0 are never the nearest. */
  public Centres(double[] sizes, double[][] means, Distance distance) {
    this.sizes = sizes;
    this.distance = distance;
    centres =
        distance == Distance.COSINE
            ? Stream.of(means).map(UnitVectors::of).toArray(double[][]::new)
            : means;
    squaredLengths = Stream.of(centres).mapToDouble(Centres::squaredLength).toArray();
    mostDiffuse =
        Ranking.highest(
            sizes.length, c -> sizes[c] > 0 ? -squaredLength(means[c]) : Double.NEGATIVE_INFINITY);
  }

  /** The mean, or for the cosine distance its direction; not a copy. */
  public double[] centre(int cluster) {
    return centres[cluster];
  }

  public Nearest nearest(double[] values) {
    double[] point = distance == Distance.COSINE ? values.clone() : values;
    if (distance == Distance.COSINE && !UnitVectors.normalize(point, 0, point.length)) {
      return new Nearest(mostDiffuse, 0);
    }
    int cluster = search().of(point);
    return found(cluster, NearestCentre.squaredDistance(point, centres[cluster]));
  }

  private synchronized NearestCentre search() {
    if (search == null) {
      search = new NearestCentre(sizes, centres);
    }
    return search;
  }

  /**
   * The Euclidean distance of a point from a centre, not squared, or 1 − cos. Without a direction,
   * cos is 0.
   */
  public double distance(double[] point, int cluster) {
    if (distance == Distance.EUCLIDEAN) {
      return Math.sqrt(NearestCentre.squaredDistance(point, centres[cluster]));
    }
    double[] unit = point.clone();
    boolean directed = UnitVectors.normalize(unit, 0, unit.length) && squaredLengths[cluster] > 0;
    return directed ? NearestCentre.squaredDistance(unit, centres[cluster]) / 2 : 1;
  }

  /**
   * The same for a sparse point, whose columns are as {@link #nearest(int[], double[])} takes them.
   */
  public double distance(int[] columns, double[] values, int cluster) {
    double[] point = distance == Distance.COSINE ? UnitVectors.of(values) : values;
    double dot = dot(columns, point, cluster);
    return distance == Distance.COSINE
        ? Math.max(0, 1 - dot)
        : Math.sqrt(Math.max(0, squaredLength(point) + squaredLengths[cluster] - 2 * dot));
  }

  private double dot(int[] columns, double[] point, int cluster) {
    double dot = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      dot += columns[entry] < 0 ? 0 : point[entry] * centres[cluster][columns[entry]];
    }
    return dot;
  }

  /** For a sparse point. A negative column is one in which all centres are 0. */
  public Nearest nearest(int[] columns, double[] values) {
    double[] point = values.clone();
    if (distance == Distance.COSINE && !UnitVectors.normalize(point, 0, point.length)) {
      return new Nearest(mostDiffuse, 0);
    }
    int nearest = mostDiffuse;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < centres.length; c++) {
      double dot = dot(columns, point, c);
      // Directions all have the length 1, and its rounding must not settle a tie.
      double excess = (distance == Distance.COSINE ? 1 : squaredLengths[c]) - 2 * dot;
      if (sizes[c] > 0 && excess < least) {
        least = excess;
        nearest = c;
      }
    }
    return found(nearest, Math.max(0, squaredLength(point) + least));
  }

  private Nearest found(int cluster, double square) {
    return new Nearest(cluster, distance == Distance.COSINE ? square / 2 : square);
  }

  private static double squaredLength(double[] vector) {
    return DotProduct.of(vector, vector);
  }
}
