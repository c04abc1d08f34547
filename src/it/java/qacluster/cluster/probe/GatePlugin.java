package qacluster.cluster.probe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Holds the first task whose job description matches a pattern, so that a test acts at that very
 * point however slow the machine is. It talks to the test through files, in a numbered folder for
 * each such stop. The stops take their turns.
 */
public final class GatePlugin implements SparkPlugin, DriverPlugin, ExecutorPlugin {
  public static final String FOLDER = "spark.gate.folder";

  /** Beside the stops: the file that names the driver's process. */
  public static final String DRIVER = "driver";

  /** Beside the stops: the file with a host whose tasks only wait until another's is held. */
  public static final String SPARED = "spared";

  /** The file with the pattern. */
  public static final String PATTERN = "pattern";

  /** The folder that shows that some task has come to the stop. */
  public static final String REACHED = "reached";

  /** The file that names the process whose task is held. */
  public static final String HELD = "held";

  /** The file that lets the task go on. */
  public static final String OPEN = "open";

  private static final String TAKEN = "taken";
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
    Failable.run(() -> announce(folder().resolve(DRIVER)));
    return Map.of();
  }

  @Override
  public void onTaskStart() {
    int turn = 0;
    while (Files.exists(folder().resolve(turn + "/" + TAKEN))) {
      turn++;
    }
    Path stop = folder().resolve(String.valueOf(turn));
    String job = String.valueOf(TaskContext.get().getLocalProperty("spark.job.description"));
    try {
      if (Files.exists(stop) && job.matches(Files.readString(stop.resolve(PATTERN)))) {
        Files.createDirectories(stop.resolve(REACHED));
        if (Files.readString(folder().resolve(SPARED)).equals(hostName())) {
          await(stop.resolve(TAKEN));
        } else if (stop.resolve(TAKEN).toFile().mkdir()) {
          announce(stop.resolve(HELD));
          await(stop.resolve(OPEN));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void await(Path file) throws InterruptedException {
    while (!Files.exists(file) && !TaskContext.get().isInterrupted()) {
      Thread.sleep(POLL_MILLIS);
    }
  }

  @Override
  public void shutdown() {}

  /** Three lines: the host, its namespace of processes, and this one's id there. */
  private static void announce(Path file) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    Path namespace = Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    Files.writeString(draft, hostName() + "\n" + namespace + "\n" + ProcessHandle.current().pid());
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static String hostName() throws IOException {
    return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
  }

  private static Path folder() {
    return Path.of(SparkEnv.get().conf().get(FOLDER));
  }
}
