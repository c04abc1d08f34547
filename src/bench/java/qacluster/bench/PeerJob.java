package qacluster.bench;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.col;

import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Whole Spark jobs to compare with. The arguments are the job, its input, its output and a seed.
 */
public final class PeerJob {
  static final int K = 100;

  private PeerJob() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> answer =
        switch (args[0]) {
          case "copy" -> spark.read().option("header", true).csv(args[1]);
          // Both touch every value, so that Spark cannot skip the column.
          case "vectors" ->
              spark.read().parquet(args[1]).selectExpr("id", "hash(embedding) as cluster");
          case "texts" ->
              spark
                  .read()
                  .schema("id string, text string")
                  .json(args[1])
                  .selectExpr("id", "hash(text) as cluster");
          default ->
              kMeans(
                  spark
                      .read()
                      .parquet(args[1])
                      .withColumn("features", array_to_vector(col("embedding"))),
                  Long.parseLong(args[3]));
        };
    answer.write().csv(args[2]);
    spark.stop();
  }

  private static Dataset<Row> kMeans(Dataset<Row> rows, long seed) {
    KMeansModel model = new KMeans().setK(K).setSeed(seed).fit(rows);
    System.out.println("energy " + model.summary().trainingCost());
    return model.transform(rows).select("id", "prediction");
  }
}
