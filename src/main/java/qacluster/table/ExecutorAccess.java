package qacluster.table;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import qacluster.UserError;

/** Refuses at once a place that the driver can reach and the executors cannot. */
public final class ExecutorAccess {
  private static final int MAX_TASKS = 1000;

  private ExecutorAccess() {}

  /** The {@code file} is one that the driver sees, and {@code what} names its place. */
  public static void requireReadable(
      JavaSparkContext context, Configuration hadoop, Path file, String what) {
    require(context, hadoop, file, false, "read " + what);
  }

  /** The same, where executors must write beside the file. */
  public static void requireWritable(
      JavaSparkContext context, Configuration hadoop, Path file, String what) {
    require(context, hadoop, file, true, "write " + what);
  }

  private static void require(
      JavaSparkContext context, Configuration hadoop, Path file, boolean writes, String need) {
    if (context.isLocal()) {
      return;
    }
    String location = file.toString();
    var settings = new BroadcastValue<>(context, new SerializableConfiguration(hadoop));
    // Spark deals tasks to the executors in turn, so each that is present gets one.
    List<String> obstacles =
        Jobs.perPartition(
            Jobs.numbers(context, Math.min(MAX_TASKS, context.defaultParallelism())),
            "Check the executors' access",
            (task, unused) -> obstacle(settings.value().value(), new Path(location), writes, need));
    for (String obstacle : obstacles) {
      if (!obstacle.isEmpty()) {
        throw new UserError(obstacle);
      }
    }
  }

  private static String obstacle(Configuration hadoop, Path file, boolean writes, String need) {
    String failure =
        "The executor on "
            + SparkEnv.get().blockManager().blockManagerId().host()
            + " cannot "
            + need;
    String unshared =
        failure
            + ". Choose a place that all hosts share and let its user into, such as hdfs:///PATH.";
    try {
      FileSystem files = file.getFileSystem(hadoop);
      if (!files.exists(file)) {
        return unshared;
      }
      if (writes) {
        Path own = file.suffix("-" + UUID.randomUUID());
        files.create(own).close();
        files.delete(own, false);
      }
      return "";
    } catch (IOException | IllegalArgumentException e) {
      return "file".equals(file.toUri().getScheme())
          ? unshared
          : failure + ": " + ExceptionUtils.getRootCause(e).getMessage() + ".";
    }
  }
}
