package qacluster.model.kmeans;

/**
 * How k-means measures a point against its centre. Both losses follow from a cluster's weight and
 * its scatter, the weighted sum of squared distances to its mean.
 */
public enum Distance {
  /** The squared distance. */
  EUCLIDEAN,
  /** 1 − cos, for points of length 1: spherical k-means (Dhillon and Modha, 2001). */
  COSINE;

  double energy(double size, double scatter) {
    return this == EUCLIDEAN ? scatter : scatter / (1 + meanLength(size, scatter));
  }

  /** The length of the mean of unit vectors. */
  static double meanLength(double size, double scatter) {
    return size > 0 ? Math.sqrt(Math.max(0, Math.min(1, 1 - scatter / size))) : 0;
  }

  /** Takes over the arrays. Squares and costs are then in multiples of {@code unit}. */
  ClusterLoss loss(double[] sizes, double[] scatters, double unit) {
    return this == EUCLIDEAN ? new EuclideanLoss(sizes) : new CosineLoss(sizes, scatters, unit);
  }
}
