package qacluster.fit;

import qacluster.engine.data.DatasetStats;
import qacluster.engine.plan.Workload;

/**
 * What a search of dense k-means costs, and whether it goes by shortlists. Times are those of a
 * reference core.
 */
public final class KMeansWork {
  /** Shortlists are eight long, and gain little over fewer clusters than this. */
  private static final int MIN_SHORTLISTED_K = 128;

  /**
   * The full search ends about 1% lower in few dimensions, and no lower in many. So it gives way
   * once a sweep of its ring takes this long.
   */
  private static final double NARROW_SECONDS = 0.15;

  private static final double WIDE_SECONDS = 0.04;
  private static final int WIDE = 64;
  private static final long SAMPLE_POINTS_PER_CLUSTER = 200;

  private KMeansWork() {}

  /** Up to the limit of the other models, a search may ask to stay {@code full}. */
  public static Workload of(DatasetStats stats, int k, boolean full) {
    long sample = RowWeights.sampleItems(stats, SAMPLE_POINTS_PER_CLUSTER * k);
    int d = stats.width();
    double rows = (double) stats.rows();
    double perRow = 1e-9 * (220 + 2.2 * d + k * (1.1 + 0.02 * d));
    boolean pays =
        k >= MIN_SHORTLISTED_K
            && perRow * Math.min(rows, (double) sample)
                >= (d < WIDE ? NARROW_SECONDS : WIDE_SECONDS);
    if (k <= ClusterLimits.USUAL && (full || !pays)) {
      return new Workload(perRow * rows, 24, sample, true, 0, 1);
    }
    double sweep = 0.02 + 1e-9 * ((200 + 2.0 * d) * rows + 150.0 * k * d);
    double measuredCentres = Math.min(k, 15 * Math.sqrt(k));
    return new Workload(sweep, 20, sample, true, 1e-9 * measuredCentres * (2 + 0.05 * d) * rows, 1);
  }
}
