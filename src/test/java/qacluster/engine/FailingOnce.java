package qacluster.engine;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Fails the first attempt of every third sweep task, after it has done its work. */
public final class FailingOnce implements SparkPlugin, ExecutorPlugin {
  static final AtomicInteger FAILURES = new AtomicInteger();

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void onTaskStart() {
    TaskContext task = TaskContext.get();
    String job = String.valueOf(task.getLocalProperty("spark.job.description"));
    if (job.startsWith("Sweep ") && task.attemptNumber() == 0 && task.taskAttemptId() % 3 == 0) {
      task.addTaskCompletionListener(
          (TaskCompletionListener)
              done -> {
                FAILURES.incrementAndGet();
                throw new IllegalStateException("Planned failure");
              });
    }
  }
}
