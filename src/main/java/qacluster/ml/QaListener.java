package qacluster.ml;

import org.slf4j.LoggerFactory;
import qacluster.ml.internal.ConnectServer;

/** Hears of a fit's progress, on the thread that called {@code fit}. */
public interface QaListener {
  /** Called once, before any sweep. */
  default void planned(QaPlan plan) {}

  /** The fit goes on from a checkpoint made after {@code sweep}. */
  default void resumed(int sweep) {}

  /** The seconds that the search still needs, told before each call of {@link #swept}. */
  default void estimated(double secondsLeft) {}

  /** A fit that converges ends before {@code totalSweeps}, and a time limit may lower it. */
  default void swept(QaSweep sweep, int totalSweeps) {}

  /** Something that does not stop the fit but that its user should know. Logged by default. */
  default void warned(String message) {
    LoggerFactory.getLogger(QaListener.class).warn(message);
    ConnectServer.warnClient(message);
  }
}
