package qacluster.cluster.probe;

import org.apache.spark.sql.SparkSession;

/** Runs each argument as a statement, since Maven's Spark comes without spark-sql. */
public final class Sql {
  private Sql() {}

  public static void main(String[] statements) {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      for (String statement : statements) {
        spark.sql(statement);
      }
    }
  }
}
