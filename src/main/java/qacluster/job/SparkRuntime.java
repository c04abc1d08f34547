package qacluster.job;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.lang3.SystemUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.annotation.Private;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.UserError;
import qacluster.input.files.SideFile;

/** Spark and its file systems, as spark-submit set them up. Spark starts only when it is needed. */
@Private
public final class SparkRuntime implements AutoCloseable {
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.app.name",
          "qacluster",
          "spark.ui.showConsoleProgress",
          "false",
          // A task then packs no more than a shard or two hold, and all cores have one.
          "spark.sql.files.maxPartitionBytes",
          "32m");

  private final Map<String, String> hadoopSettings = new HashMap<>();
  private final Map<String, @Nullable String> replaced = new HashMap<>();
  private volatile @Nullable SparkSession spark;
  private volatile boolean started;
  private final boolean hosted = SparkEnv.get() != null && !SparkEnv.get().isStopped();

  /** Takes the active session, if there is one. */
  public SparkRuntime() {
    scala.Option<SparkSession> active = SparkSession.getActiveSession();
    spark = active.isDefined() && !active.get().sparkContext().isStopped() ? active.get() : null;
  }

  public SparkRuntime(SparkSession spark) {
    this.spark = spark;
  }

  public SparkSession spark() {
    if (spark == null) {
      SparkConf settings = new SparkConf();
      if (!settings.contains("spark.master") && !hosted) {
        throw new UserError(
            "No Spark master is set. Start the job with spark-submit or a script in submit-scripts.");
      }
      DEFAULTS.forEach(settings::setIfMissing);
      if (!isLoggingConfigured()) {
        settings.setIfMissing("spark.log.level", "ERROR");
      }
      spark = SparkSession.builder().config(settings).getOrCreate();
      started = !hosted;
    }
    // The writers take their settings from the context.
    Configuration shared = spark.sparkContext().hadoopConfiguration();
    hadoopSettings.forEach(
        (key, value) -> {
          if (!replaced.containsKey(key)) {
            replaced.put(key, shared.get(key));
          }
          shared.set(key, value);
        });
    return spark;
  }

  /** Whether another program had started Spark, as a platform does before it calls a jar. */
  public boolean isHosted() {
    return hosted;
  }

  private static boolean isLoggingConfigured() {
    return System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null
        || ClassLoader.getSystemResource("log4j2.properties") != null;
  }

  Configuration hadoop() {
    Configuration hadoop =
        spark == null
            ? SparkHadoopUtil.get().newConfiguration(new SparkConf())
            : HadoopSettings.of(spark);
    hadoopSettings.forEach(hadoop::set);
    return hadoop;
  }

  /** Prepares for the one place at which the command writes. */
  void writesAt(String uri) throws IOException {
    hadoopSettings.putAll(HadoopSettings.forWriting(uri, hadoop()));
  }

  /** Gives the session its own settings back, since its program goes on. */
  void hasWritten() {
    hadoopSettings.clear();
    replaced.forEach(
        (key, value) -> {
          Configuration shared = Objects.requireNonNull(spark).sparkContext().hadoopConfiguration();
          shared.unset(key);
          Optional.ofNullable(value).ifPresent(own -> shared.set(key, own));
        });
    replaced.clear();
  }

  /**
   * A new place that the executors can reach, in a folder that only this user can read. It is
   * deleted when the JVM ends.
   */
  String temporaryPath() throws IOException {
    boolean local = spark().sparkContext().isLocal();
    FileSystem files = local ? FileSystem.getLocal(hadoop()) : FileSystem.get(hadoop());
    if (!local && files.getUri().getScheme().equals("file")) {
      throw new UserError(
          "This cluster has no shared default file system. Give a Spark DataFrame or a path, and an --output that all its hosts can reach.");
    }
    Path parent =
        local ? new Path(SystemUtils.getJavaIoTmpDir().toURI()) : files.getHomeDirectory();
    Path folder = new Path(parent, "qacluster-" + UUID.randomUUID());
    files.mkdirs(folder, new FsPermission("700"));
    files.deleteOnExit(folder);
    return new Path(folder, "result").toString();
  }

  /** Where the executors can read a file of this machine. */
  public String shared(File file) throws IOException {
    Path own = new Path(file.toURI());
    if (spark().sparkContext().isLocal()) {
      return own.toString();
    }
    Path copy = new Path(temporaryPath());
    copy.getFileSystem(hadoop()).copyFromLocalFile(own, copy);
    return copy.toString();
  }

  /** Opens a small file on the driver's disk, at a Hadoop URI, or shipped with --files. */
  InputStream openSideFile(String location) throws IOException {
    Configuration hadoop = hadoop();
    Path path = SideFile.locate(hadoop, location);
    if (!path.getFileSystem(hadoop).exists(path) && isShipped(location)) {
      spark(); // Fetches the shipped files.
      return Files.newInputStream(Paths.get(SparkFiles.get(location)));
    }
    return path.getFileSystem(hadoop).open(path);
  }

  /** When it was last written. A shipped file is new each time, and tells nothing. */
  Instant changeOfSideFile(String location) throws IOException {
    Path path = SideFile.locate(hadoop(), location);
    return isShipped(location)
        ? Instant.EPOCH
        : Instant.ofEpochMilli(
            path.getFileSystem(hadoop()).getFileStatus(path).getModificationTime());
  }

  private static boolean isShipped(String name) {
    return Arrays.stream(System.getProperty("spark.files", "").split(","))
        .anyMatch(uri -> URI.create(uri).getPath().endsWith("/" + name));
  }

  /** Stops only a session that it has started. */
  @Override
  public void close() {
    if (started && spark != null) {
      spark.stop();
    }
  }
}
