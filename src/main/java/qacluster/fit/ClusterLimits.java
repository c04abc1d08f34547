package qacluster.fit;

import java.io.Serializable;
import qacluster.Messages;
import qacluster.UserError;
import scala.Function1;
import scala.runtime.AbstractFunction1;

/** How many clusters a fit may have. */
public final class ClusterLimits {
  /** Where every sweep weighs all clusters. */
  public static final int USUAL = 2000;

  public static final int DENSE_K_MEANS = 100_000;

  private ClusterLimits() {}

  /**
   * Refuses a k that only k-means on dense points takes. {@code subject} is what was given instead.
   */
  public static void requireUsual(int k, String subject, String remedy) {
    if (k > USUAL) {
      throw new UserError(
          Messages.format(
              "`k` is %,d, but %s takes up to %,d clusters. Only k-means on dense points goes to %,d. %s.",
              k, subject, USUAL, DENSE_K_MEANS, remedy));
    }
  }

  /** For the parameter k. */
  public static Function1<Object, Object> validator(int least, boolean kMeans) {
    return new Range(least, kMeans);
  }

  private static final class Range extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final int least;
    private final boolean kMeans;

    Range(int least, boolean kMeans) {
      this.least = least;
      this.kMeans = kMeans;
    }

    @Override
    public Object apply(Object value) {
      int k = ((Number) value).intValue();
      if (!kMeans) {
        requireUsual(k, "this model", "Lower `k`");
      }
      return least <= k && k <= DENSE_K_MEANS;
    }
  }
}
