package qacluster.bench;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark SQL job does: read a CSV file and write it again. */
public final class TrivialJob {
  private TrivialJob() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.read().option("header", true).csv(args[0]).write().csv(args[1]);
    spark.stop();
  }
}
