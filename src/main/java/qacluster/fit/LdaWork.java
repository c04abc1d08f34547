package qacluster.fit;

import qacluster.anneal.search.SearchPlan;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.plan.Workload;

/** What a search for topics costs. */
public final class LdaWork {
  private LdaWork() {}

  /** With {@code fixedPriors} the ring does not narrow, so every replica makes every sweep. */
  public static Workload of(DatasetStats stats, int k, boolean fixedPriors) {
    double nanos = (50 + 5 * Math.sqrt(k)) * stats.items() + 3.0 * stats.width() * k;
    long sample = Math.max(5_000_000, 50_000L * k);
    return fixedPriors
        ? new Workload(1e-9 * nanos, 100, sample)
        : new Workload(1e-9 * nanos, 130, sample, false, 0, SearchPlan.RING_BEFORE_NARROWING);
  }
}
