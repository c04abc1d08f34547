package qacluster;

import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/** Where every reader and writer takes its file systems' settings from. */
public final class HadoopSettings {
  private HadoopSettings() {}

  /** A copy of the context's, with those of the session on top, as Spark's own sources have it. */
  public static Configuration of(SparkSession spark) {
    return spark.sessionState().newHadoopConf();
  }
}
