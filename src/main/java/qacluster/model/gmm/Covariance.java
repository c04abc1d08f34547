package qacluster.model.gmm;

import java.util.Locale;

/** The shapes that the clusters of a mixture may have. */
public enum Covariance {
  FULL,
  DIAGONAL,
  /** One full covariance for all clusters. */
  TIED,
  /** One variance for all columns of a cluster, in the data's own units. */
  SPHERICAL;

  public boolean hasCorrelations() {
    return this == FULL || this == TIED;
  }

  /** Length of one cluster's statistics. */
  public int clusterLength(int axes) {
    return 1 + axes + (hasCorrelations() ? Triangle.length(axes) : axes);
  }

  /** The name as a parameter. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
