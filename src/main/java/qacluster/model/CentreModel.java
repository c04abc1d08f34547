package qacluster.model;

import qacluster.model.centres.Centroids;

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
}
