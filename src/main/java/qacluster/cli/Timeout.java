package qacluster.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkException;
import org.apache.spark.network.util.JavaUtils;
import qacluster.job.Failure;
import qacluster.job.SparkRuntime;

/** Ends a job after the time in a Spark setting. A scheduler can often kill only spark-submit. */
final class Timeout implements AutoCloseable {
  static final String SETTING = "spark.qacluster.timeout";

  private final String limit = System.getProperty(SETTING, "");
  private final CompletableFuture<Boolean> expired = new CompletableFuture<>();

  /** When the time is up, stops Spark and interrupts the calling thread. */
  void start(SparkRuntime cluster) {
    if (limit.isEmpty()) {
      return;
    }
    if (!limit.matches("[1-9]\\d{0,8}(s|m|min|h|d)?")) {
      throw Failure.refusal(SETTING + " is '" + limit + "'. Give a time such as 90m or 4h.");
    }
    Thread command = Thread.currentThread();
    Thread watch =
        new Thread(
            () -> {
              if (expired
                  .completeOnTimeout(true, JavaUtils.timeStringAsSec(limit), TimeUnit.SECONDS)
                  .join()) {
                command.interrupt();
                cluster.close();
              }
            },
            "Time-out");
    watch.setDaemon(true);
    watch.start();
  }

  /** Once the time is up, that is the cause of whatever was thrown. */
  Throwable explain(Throwable thrown) {
    return expired.getNow(false)
        ? new SparkException(
            "The job has run for its "
                + SETTING
                + " of "
                + limit
                + ". Run the same command again to resume it.")
        : thrown;
  }

  @Override
  public void close() {
    expired.complete(false);
  }
}
