package qacluster.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.UserError;
import qacluster.input.files.SideFile;

/** Spark and its file systems, as spark-submit set them up. Spark starts only when it is needed. */
final class SparkRuntime implements AutoCloseable {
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
  private volatile @Nullable SparkSession spark;

  SparkRuntime() {}

  SparkRuntime(SparkSession spark) {
    this.spark = spark;
  }

  SparkSession spark() {
    if (spark == null) {
      SparkConf settings = new SparkConf();
      if (!settings.contains("spark.master") && SparkSession.getDefaultSession().isEmpty()) {
        throw new UserError(
            "No Spark master is set. Start the job with spark-submit or a script in submit-scripts.");
      }
      DEFAULTS.forEach(settings::setIfMissing);
      if (!isLoggingConfigured()) {
        settings.setIfMissing("spark.log.level", "ERROR");
      }
      spark = SparkSession.builder().config(settings).getOrCreate();
    }
    // MLlib's writers read the context's settings, and not the session's.
    hadoopSettings.forEach(spark.sparkContext().hadoopConfiguration()::set);
    return spark;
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

  /** Whether this is cluster deploy mode, where only an exception marks a job as failed. */
  boolean hostsDriver() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** YARN fails a driver that never started Spark, even if it had nothing to do. */
  void startIfHostingDriver() {
    if (hostsDriver()) {
      spark();
    }
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.stop();
    }
  }
}
