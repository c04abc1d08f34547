package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;
import qacluster.model.RunningSums;

/** Turns a point's squared distances to the clusters' means into its exact costs. */
abstract class ClusterLoss {

  final double[] sizes;
  private final float meanSize;

  ClusterLoss(double[] sizes) {
    this.sizes = sizes;
    meanSize = (float) Arrays.stream(sizes).average().orElseThrow();
  }

  /** As {@link ConditionalCosts#costs}. */
  final void costs(float[] squares, int own, double weight, float[] out) {
    if (weight == 0) {
      // No label changes the energy, so the point is held firmly to its nearest centre.
      Arrays.fill(out, Float.POSITIVE_INFINITY);
      for (int c = 0; c < sizes.length; c++) {
        out[c] = sizes[c] > 0 ? meanSize * distance(c, squares[c]) : 0;
      }
      shunEmptyClusters(out);
      return;
    }
    joiningCosts(squares, weight, out);
    if (own != ConditionalCosts.UNASSIGNED) {
      out[own] = stayingCost(own, squares[own], weight);
    }
  }

  /** The same among some clusters, of which the point's own is the first if it has one. */
  final void costs(int[] clusters, float[] squares, int own, double weight, float[] out) {
    for (int at = 0; at < clusters.length; at++) {
      int c = clusters[at];
      out[at] =
          weight == 0
              ? meanSize * distance(c, squares[at])
              : c == own
                  ? stayingCost(c, squares[at], weight)
                  : joiningCost(c, squares[at], weight);
    }
    Arrays.fill(out, clusters.length, out.length, Float.POSITIVE_INFINITY);
  }

  private void shunEmptyClusters(float[] out) {
    float most = 0;
    for (int c = 0; c < sizes.length; c++) {
      most = Math.max(most, out[c]);
    }
    for (int c = 0; c < sizes.length; c++) {
      out[c] = sizes[c] > 0 ? out[c] : most + meanSize;
    }
  }

  /** What the point adds to the rest of its own cluster. */
  final float stayingCost(int own, float square, double weight) {
    return sizeAfter(own, -weight) > 0 ? leavingGain(own, square, weight) : 0;
  }

  final double sizeAfter(int cluster, double weight) {
    return RunningSums.sizeAfter(sizes[cluster], weight);
  }

  abstract float distance(int cluster, float square);

  /** Pads the row with +∞. */
  abstract void joiningCosts(float[] squares, double weight, float[] out);

  abstract float joiningCost(int cluster, float square, double weight);

  abstract float leavingGain(int cluster, float square, double weight);

  /** Adds a point to a cluster, or with a negative weight takes it out. */
  abstract void add(int cluster, float square, double weight);

  /** The same, and its centre follows. */
  final void add(int cluster, float square, double weight, float[] point, float[] centre) {
    add(cluster, square, weight);
    float step = sizes[cluster] == 0 ? 0 : (float) (weight / sizes[cluster]);
    for (int axis = 0; axis < centre.length; axis++) {
      centre[axis] += (point[axis] - centre[axis]) * step;
    }
  }
}
