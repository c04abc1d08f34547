package qacluster.cluster.probe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Holds the first task whose job description matches a pattern, so that a test acts at that very
 * point however slow the machine is. It talks to the test through files in one folder.
 */
public final class GatePlugin implements SparkPlugin, DriverPlugin, ExecutorPlugin {
  public static final String FOLDER = "spark.gate.folder";

  /** The file with the pattern. */
  public static final String PATTERN = "pattern";

  /** The file with the driver's process id. */
  public static final String DRIVER = "driver";

  /** The file with the id of the process whose task is held. */
  public static final String HELD = "held";

  /** The file that lets the task go on. */
  public static final String OPEN = "open";

  private static final long POLL_MILLIS = 50;

  @Override
  public DriverPlugin driverPlugin() {
    return this;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public Map<String, String> init(SparkContext context, PluginContext plugin) {
    announce(DRIVER);
    return Map.of();
  }

  @Override
  public void onTaskStart() {
    String job = String.valueOf(TaskContext.get().getLocalProperty("spark.job.description"));
    try {
      if (job.matches(Files.readString(file(PATTERN))) && file("taken").toFile().mkdir()) {
        announce(HELD);
        while (!Files.exists(file(OPEN)) && !TaskContext.get().isInterrupted()) {
          Thread.sleep(POLL_MILLIS);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void shutdown() {}

  private static void announce(String name) {
    try {
      Path draft = file(name + ".part");
      Files.writeString(draft, Long.toString(ProcessHandle.current().pid()));
      Files.move(draft, file(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path file(String name) {
    return Path.of(SparkEnv.get().conf().get(FOLDER), name);
  }
}
