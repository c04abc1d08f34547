package qacluster.model;

import qacluster.model.centres.Centroids;
import qacluster.model.kernel.Kernels;

/**
 * A model of points whose clusters are centres, and which can therefore be searched on {@link
 * Shortlists}.
 */
public interface CentreModel extends RunningSums<Points> {
  /** The coordinates of its centroids. */
  Standardizer standardizer();

  Centroids means(Statistics statistics);

  /** A point belongs to the nearest of these. */
  Centroids centres(Statistics statistics);

  /** For each cluster, the sum of its {@link #misfits}. */
  double[] scatters(Statistics statistics);

  /** The sum of squares, in so many clusters, of points that are in its coordinates already. */
  CentreModel sumOfSquares(int clusters);

  /**
   * Starts a sweep among each point's {@link ConditionalCosts#candidates}. It leaves the statistics
   * as they are. All shards get the same random {@code bits}.
   */
  ConditionalCosts conditional(Points points, Shortlists lists, Statistics statistics, long bits);

  /** As {@link #extend}, among the shortlists. */
  default Labels extend(Points points, Shortlists lists, Statistics sample) {
    Labels labels = Labels.zeros(points.size(), k());
    conditional(points, lists, sample, 0)
        .weighAll(
            labels.size(),
            Shortlists.LENGTH,
            item -> ConditionalCosts.UNASSIGNED,
            (costs, item) ->
                labels.set(item, lists.candidate(item, Kernels.BEST.argmin(costs, 0))));
    return labels;
  }
}
