package qacluster.model.kmeans;

import org.jspecify.annotations.Nullable;
import qacluster.model.ConditionalCosts;
import qacluster.model.PointTile;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * The costs of dense points. Distances are measured for a tile of points at once, and those to a
 * centre that has moved since are measured again.
 */
final class KMeansCosts implements ConditionalCosts {
  private final Points points;
  private final Standardizer standardizer;
  private final ClusterLoss loss;
  private final float[][] centres;
  private final Panels panels;
  private final @Nullable SeparationBound bound;

  private final PointTile tile;
  private final float[][] distances;

  /** The clusters whose panels are behind their centres. */
  private final int[] moved = new int[2 * TILE];

  private int movedCount;
  private float[] squares;

  private final double[] placed;
  private final float[] single;
  private final float[] lanes = new float[Kernels.LANES];

  /** Takes over the centres. */
  KMeansCosts(Points points, Standardizer standardizer, ClusterLoss loss, float[][] centres) {
    this.loss = loss;
    int k = loss.sizes.length;
    this.points = points;
    this.standardizer = standardizer;
    int axes = standardizer.axes();
    panels = new Panels(k, axes);
    this.centres = centres;
    tile = new PointTile(points, standardizer, Kernels.stride(axes), false);
    distances = new float[TILE][panels.stride()];
    placed = new double[axes];
    single = new float[Kernels.stride(axes)];
    squares = distances[0];
    for (int c = 0; c < k; c++) {

      panels.set(c, centres[c]);
    }
    bound =
        loss instanceof EuclideanLoss euclidean
                && !points.isWeighted()
                && k >= SeparationBound.MIN_CLUSTERS
            ? new SeparationBound(centres, panels, euclidean.shrinks)
            : null;
  }

  @Override
  public boolean isCheapestBy(int item, int own, float gap) {
    if (bound == null || !bound.isWorthTrying()) {
      return false;
    }
    standardizer.placeRounded(points, item, placed, single);
    float distance = DistanceKernels.BEST.squaredDistance(single, centres[own], lanes);
    return bound.othersCostMore(own, distance, loss.stayingCost(own, distance, 1) + gap);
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
    squares = distances[tile.advanceTo(item, this)];
    for (int at = 0; at < movedCount; at++) {
      squares[moved[at]] = distanceTo(centres[moved[at]]);
    }
    loss.costs(squares, own, points.weight(item), out);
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

  @Override
  public void move(int item, int from, int to) {
    add(from, -points.weight(item));
    add(to, points.weight(item));
  }

  /** Adds the current point to a cluster with this weight. */
  private void add(int cluster, double weight) {
    loss.add(cluster, squares[cluster], weight, tile.rounded(), centres[cluster]);
    moved[movedCount++] = cluster;
    if (bound != null) {
      bound.moved(cluster);
    }
  }
}
