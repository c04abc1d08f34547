package qacluster.model.kmeans;

import qacluster.model.ConditionalCosts;
import qacluster.model.Points;
import qacluster.model.Shortlists;
import qacluster.model.Standardizer;
import qacluster.model.centres.Places;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;

/**
 * The exact costs of a dense point in its own cluster and in the nearest others on its shortlist.
 */
final class ShortlistCosts implements ConditionalCosts {
  /** A cluster of so few points holds some of them. */
  private static final int SMALL = 6;

  private final Points points;
  private final Standardizer standardizer;
  private final int axis;
  private final int side;
  private final Places places;
  private final Shortlists lists;
  private final ClusterLoss loss;
  private final float[][] centres;
  private final int[] candidates = new int[Shortlists.LENGTH];
  private final float[] squares = new float[Shortlists.LENGTH];
  private final float[] lanes = new float[4 * Kernels.LANES];
  private final float[] point;

  /** Takes over the centres. */
  ShortlistCosts(
      Points points,
      Standardizer standardizer,
      Shortlists lists,
      ClusterLoss loss,
      float[][] centres,
      long bits) {
    this.standardizer = standardizer;
    axis = Math.floorMod(bits >> 1, Math.max(1, standardizer.axes()));
    side = (bits & 1) == 0 ? 1 : -1;
    this.points = points;
    this.lists = lists;
    this.loss = loss;
    this.centres = centres;
    places = Places.of(points, standardizer);
    point = new float[centres[0].length];
  }

  /** Those on one side of a random axis through the mean, where there always is one. */
  @Override
  public boolean isHeld(int item, int own) {
    double weight = points.weight(item);
    if (loss.sizes[own] > SMALL * weight || weight == 0) {
      return false;
    }
    return loss.sizeAfter(own, -weight) == 0
        || standardizer.axes() == 0
        || side
                * (standardizer.place(axis, points.get(item, standardizer.column(axis)))
                    - centres[own][axis])
            < 0;
  }

  @Override
  public int[] candidates() {
    return candidates;
  }

  @Override
  public void costs(int item, int own, float[] out) {
    candidates[0] = own == UNASSIGNED ? lists.candidate(item, 0) : own;
    for (int rank = 0, count = 1; count < candidates.length; rank++) {
      candidates[count] = lists.candidate(item, rank);
      count += candidates[count] == candidates[0] ? 0 : 1;
    }
    places.place(item, point);
    DistanceKernels.BEST.squaredDistances(point, centres, candidates, lanes, squares);
    loss.costs(candidates, squares, own, points.weight(item), out);
  }

  @Override
  public void move(int item, int from, int to) {
    int rank = 1;
    while (candidates[rank] != to) {
      rank++;
    }
    loss.add(from, squares[0], -points.weight(item), point, centres[from]);
    loss.add(to, squares[rank], points.weight(item), point, centres[to]);
  }
}
