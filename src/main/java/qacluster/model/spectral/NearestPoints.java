package qacluster.model.spectral;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/** Exact nearest neighbours by a scan of all points. Immutable. */
public final class NearestPoints implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Standardizer standardizer;
  private final int size;

  private final Panels placed;

  public NearestPoints(Points points) {
    standardizer = Standardizer.isotropic(Moments.of(points));
    size = points.size();
    placed = standardizer.inPanels(points);
  }

  /** The {@code count} nearest points, nearest first; ties go to the earlier point. */
  public int[] nearest(double[] query, int count) {
    float[] rounded = new float[standardizer.axes()];
    standardizer.place(
        new Points(query.length, query), 0, new double[standardizer.axes()], rounded);
    float[] distances = new float[Kernels.stride(size)];
    DistanceKernels.BEST.squaredDistances(rounded, placed, distances);
    int[] nearest = new int[Math.min(count, size)];
    for (int point = 0; point < size; point++) {
      int at = Math.min(point, nearest.length);
      while (at > 0 && distances[point] < distances[nearest[at - 1]]) {
        if (at < nearest.length) {
          nearest[at] = nearest[at - 1];
        }
        at--;
      }
      if (at < nearest.length) {
        nearest[at] = point;
      }
    }
    return nearest;
  }

  /** Joins each point to its {@code nearest} others with weight 1, so a mutual pair has 2. */
  public static Graph graph(List<int[]> nearest) {
    IntStream.Builder ends = IntStream.builder();
    for (int point = 0; point < nearest.size(); point++) {
      int[] found = nearest.get(point);
      // The list includes the point itself, unless it has that many earlier copies.
      for (int rank = 0, taken = 0; taken < found.length - 1; rank++) {
        if (found[rank] != point) {
          ends.add(point).add(found[rank]);
          taken++;
        }
      }
    }
    int[] pairs = ends.build().toArray();
    double[] weights = new double[pairs.length / 2];
    Arrays.fill(weights, 1);
    return new Graph(nearest.size(), pairs, weights);
  }
}
