package qacluster;

import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/** The Spark session that tests share, because starting one takes seconds. */
public final class LocalSpark {
  private LocalSpark() {}

  /** The shared two-core session, started again if a test has stopped it. */
  public static SparkSession session() {
    return builder("local[2]").getOrCreate();
  }

  /** Runs {@code body} in a session of its own, which replaces the shared one meanwhile. */
  public static <T> T with(
      String master, Map<String, String> settings, Function<SparkSession, T> body) {
    stop();
    SparkSession.Builder builder = builder(master);
    settings.forEach(builder::config);
    try {
      return body.apply(builder.getOrCreate());
    } finally {
      stop();
    }
  }

  /** Stops the running session, if there is one. */
  public static void stop() {
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
  }

  private static SparkSession.Builder builder(String master) {
    return SparkSession.builder()
        .master(master)
        .appName("qacluster tests")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "4");
  }
}
