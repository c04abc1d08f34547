package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;
import qacluster.model.Moments;
import qacluster.model.PointTile;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * Hartigan's exact costs: a point adds n/(n + 1) × its squared distance to a cluster of n.
 * Distances are measured for a tile of points at once, and those to a centre that has moved since
 * are measured again.
 */
final class KMeansCosts implements ConditionalCosts {
  private final Points points;
  private final Standardizer standardizer;
  private final double[] sizes;
  private final float[][] centres;
  private final Panels panels;
  private final float[] shrinks;
  private final float[] padding;
  private final SeparationBound bound;

  private final PointTile tile;
  private final float[][] distances;

  /** The clusters whose panels are behind their centres. */
  private final int[] moved = new int[2 * TILE];

  private int movedCount;

  private final double[] placed;
  private final float[] single;
  private final float[] lanes = new float[Kernels.LANES];

  KMeansCosts(Points points, Standardizer standardizer, int k, double[] moments) {
    this.points = points;
    this.standardizer = standardizer;
    int axes = standardizer.axes();
    panels = new Panels(k, axes);
    sizes = new double[k];
    centres = new float[k][Kernels.stride(axes)];
    shrinks = new float[panels.stride()];
    padding = new float[panels.stride()];
    tile = new PointTile(points, standardizer, Kernels.stride(axes));
    distances = new float[TILE][panels.stride()];
    placed = new double[axes];
    single = new float[Kernels.stride(axes)];
    Arrays.fill(padding, k, padding.length, Float.POSITIVE_INFINITY);
    for (int c = 0; c < k; c++) {
      int at = c * Moments.groupLength(points.dimensions());
      standardizer.placeMean(moments, at, centres[c]);
      resize(c, moments[at]);
      panels.set(c, centres[c]);
    }
    bound = new SeparationBound(centres, panels, shrinks);
  }

  @Override
  public boolean isCheapestBy(int item, int own, float gap) {
    if (!bound.isWorthTrying()) {
      return false;
    }
    standardizer.place(points, item, placed, single);
    float distance = DistanceKernels.BEST.squaredDistance(single, centres[own], lanes);
    return bound.othersCostMore(own, distance, stayingCost(own, distance) + gap);
  }

  @Override
  public void prepare(int[] items, int count) {
    while (movedCount > 0) {
      int cluster = moved[--movedCount];
      panels.set(cluster, centres[cluster]);
    }
    tile.load(items, count);
    if (count == 1) {
      DistanceKernels.BEST.squaredDistances(tile.rounded[0], panels, distances[0]);
    } else if (count > 1) {
      DistanceKernels.BEST.squaredDistances(tile.rounded, panels, distances);
    }
  }

  @Override
  public void costs(int item, int own, float[] out) {
    float[] row = distances[tile.advanceTo(item, this)];
    Kernels.BEST.scaleAndShift(row, shrinks, padding, out);
    float ownDistance = own == UNASSIGNED ? 0 : row[own];
    for (int at = 0; at < movedCount; at++) {
      int cluster = moved[at];
      float distance = distanceTo(centres[cluster]);
      out[cluster] = distance * shrinks[cluster];
      ownDistance = cluster == own ? distance : ownDistance;
    }
    if (own != UNASSIGNED) {
      out[own] = stayingCost(own, ownDistance);
    }
  }

  /** Few axes would not fill a vector. */
  private float distanceTo(float[] centre) {
    float[] point = tile.rounded();
    if (placed.length > Kernels.LANES / 2) {
      return DistanceKernels.BEST.squaredDistance(point, centre, lanes);
    }
    float sum = 0;
    for (int axis = 0; axis < placed.length; axis++) {
      sum += (point[axis] - centre[axis]) * (point[axis] - centre[axis]);
    }
    return sum;
  }

  private float stayingCost(int own, float distance) {
    return sizes[own] > 1 ? (float) (distance * sizes[own] / (sizes[own] - 1)) : 0;
  }

  @Override
  public void move(int item, int from, int to) {
    add(from, -1);
    add(to, 1);
  }

  /** Adds {@code copies} of the current point to a cluster. */
  private void add(int cluster, int copies) {
    resize(cluster, sizes[cluster] + copies);
    float step = sizes[cluster] == 0 ? 0 : (float) (copies / sizes[cluster]);
    float[] centre = centres[cluster];
    float[] point = tile.rounded();
    for (int axis = 0; axis < placed.length; axis++) {
      centre[axis] += (point[axis] - centre[axis]) * step;
    }
    moved[movedCount++] = cluster;
    bound.moved(cluster);
  }

  private void resize(int cluster, double size) {
    sizes[cluster] = size;
    shrinks[cluster] = (float) (size / (size + 1));
  }
}
