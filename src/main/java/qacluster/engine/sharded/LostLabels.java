package qacluster.engine.sharded;

import org.apache.commons.lang3.exception.ExceptionUtils;

/** An executor has taken labels with it, and there is no way to compute them again. */
public final class LostLabels extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  LostLabels() {
    super("An executor was lost with its labels. Run the same job again to resume it.");
  }

  /**
   * By the text, which is all that Spark keeps of a failure when it has excluded every executor.
   */
  public static boolean caused(Throwable failure) {
    return ExceptionUtils.getStackTrace(failure).contains(LostLabels.class.getName());
  }
}
