package qacluster.job;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.spark.sql.SparkSession;
import qacluster.CurrentUser;

/** Writes the entries of a result side by side, as each spends much of its time in planning. */
final class Writers implements AutoCloseable {
  private final SparkSession spark;
  private final List<CompletableFuture<?>> running = new ArrayList<>();

  interface Write {
    void run() throws Exception;
  }

  Writers(SparkSession spark) {
    this.spark = spark;
  }

  void start(String entry, Write write) {
    Callable<String> asUser =
        CurrentUser.acting(
            () -> {
              write.run();
              return entry;
            });
    Runnable task =
        () -> {
          spark.sparkContext().setJobDescription("Write " + entry);
          try {
            asUser.call();
          } catch (Exception e) {
            throw new CompletionException(e);
          }
        };
    running.add(
        CompletableFuture.runAsync(task, work -> new Thread(work, "Write " + entry).start()));
  }

  /** Waits for all, even after a failure, so that nothing writes to a draft that is given up. */
  @Override
  public void close() {
    CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new)).join();
  }
}
