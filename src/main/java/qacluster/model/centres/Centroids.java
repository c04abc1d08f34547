package qacluster.model.centres;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/** Weighted means in standardized coordinates. A class, since Kryo cannot ship records. */
public final class Centroids implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int axes;

  /** Each is padded with zeros to {@link Kernels#stride}. */
  public final float[][] means;

  public final double[] sizes;

  public Centroids(int axes, float[][] means, double[] sizes) {
    this.axes = axes;
    this.means = means;
    this.sizes = sizes;
  }

  public static Centroids of(Points points, Labels labels, int count, Standardizer standardizer) {
    return of(Moments.of(points, labels, count), count, standardizer);
  }

  /** Of points that are held as floats, and are in these coordinates already. */
  public static Centroids of(Points points, Labels labels, int count) {
    int axes = points.dimensions();
    Centroids centroids =
        new Centroids(axes, new float[count][Kernels.stride(axes)], new double[count]);
    float[] row = new float[axes];
    for (int point = 0; point < points.size(); point++) {
      points.copyFloats(point, row);
      centroids.add(labels.get(point), row, points.weight(point));
    }
    return centroids;
  }

  /** From equally long groups of numbers that each begin with a weight and a mean. */
  public static Centroids of(double[] sums, int count, Standardizer standardizer) {
    float[][] means = new float[count][Kernels.stride(standardizer.axes())];
    double[] sizes = new double[count];
    for (int c = 0; c < count; c++) {
      int at = c * (sums.length / count);
      sizes[c] = sums[at];
      standardizer.placeMean(sums, at, means[c]);
    }
    return new Centroids(standardizer.axes(), means, sizes);
  }

  /** Of some vectors with these weights. */
  public static Centroids ofVectors(
      List<double[]> vectors, double[] weights, Standardizer standardizer) {
    float[][] means = new float[weights.length][Kernels.stride(standardizer.axes())];
    for (int c = 0; c < means.length; c++) {
      for (int axis = 0; axis < standardizer.axes(); axis++) {
        means[c][axis] =
            (float) standardizer.place(axis, vectors.get(c)[standardizer.column(axis)]);
      }
    }
    return new Centroids(standardizer.axes(), means, weights.clone());
  }

  /** At least one part, end to end. */
  public static Centroids joined(List<Centroids> parts) {
    return new Centroids(
        parts.get(0).axes,
        parts.stream().flatMap(part -> Stream.of(part.means)).toArray(float[][]::new),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.sizes)).toArray());
  }

  public int count() {
    return sizes.length;
  }

  /** Those whose size is above 0. */
  public int[] occupied() {
    return IntStream.range(0, count()).filter(c -> sizes[c] > 0).toArray();
  }

  /** It shares their means. */
  public Centroids only(int... chosen) {
    return new Centroids(
        axes,
        IntStream.of(chosen).mapToObj(c -> means[c]).toArray(float[][]::new),
        IntStream.of(chosen).mapToDouble(c -> sizes[c]).toArray());
  }

  public Panels inPanels() {
    Panels panels = new Panels(count(), axes);
    for (int c = 0; c < count(); c++) {
      panels.set(c, means[c]);
    }
    return panels;
  }

  /** For each point. Empty centroids count too. */
  public int[] nearest(Places points) {
    Panels panels = inPanels();
    int[] labels = new int[points.size()];
    int tile = DistanceKernels.TILE;
    float[][] placed = new float[tile][axes];
    float[][] rows = new float[tile][panels.stride()];
    for (int first = 0; first < labels.length; first += tile) {
      int count = Math.min(tile, labels.length - first);
      for (int at = 0; at < count; at++) {
        points.place(first + at, placed[at]);
      }
      DistanceKernels.BEST.squaredDistances(placed, panels, rows);
      for (int at = 0; at < count; at++) {
        Arrays.fill(rows[at], count(), rows[at].length, Float.POSITIVE_INFINITY);
        labels[first + at] = Kernels.BEST.argmin(rows[at], 0);
      }
    }
    return labels;
  }

  /** Adds a weighted point to a centroid. */
  void add(int centroid, float[] point, double weight) {
    sizes[centroid] += weight;
    float step = (float) (weight / Math.max(Double.MIN_NORMAL, sizes[centroid]));
    float[] mean = means[centroid];
    for (int axis = 0; axis < axes; axis++) {
      mean[axis] += (point[axis] - mean[axis]) * step;
    }
  }
}
