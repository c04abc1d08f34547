package qacluster.cli;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import qacluster.io.Input;
import qacluster.io.result.ProbabilityColumn;
import qacluster.ml.QaSummary;

/** Turns a model's output columns, which keep their default names, into the assignments table. */
final class Assignments {
  static final String CLUSTER = "cluster";
  private static final String PREDICTION = "prediction";
  static final String TOPIC_SHARES = "topicDistribution";
  static final String PROBABILITY = "probability";
  private static final String LARGEST = "largest";

  private Assignments() {}

  /** The {@code extra} columns come last. */
  static Dataset<Row> of(
      Dataset<Row> predictions, int k, Memberships memberships, Column... extra) {
    List<String> present = List.of(predictions.columns());
    List<Column> columns = new ArrayList<>(List.of(col(Input.ID), col(PREDICTION).as(CLUSTER)));
    Dataset<Row> rows = predictions;
    boolean topics = present.contains(TOPIC_SHARES);
    Column shares = col(topics ? TOPIC_SHARES : PROBABILITY);
    int count = topics || present.contains(PROBABILITY) ? Math.min(k, memberships.largest()) : 0;
    if (count > 0 && memberships.equals(Memberships.ALL)) {
      columns.add(ProbabilityColumn.of(shares, topics ? "topic" : PROBABILITY, k));
    } else if (count > 0) {
      UDF1<Vector, double[]> largest = vector -> largest(vector.toArray(), count);
      rows =
          rows.withColumn(
              LARGEST,
              udf(largest, DataTypes.createArrayType(DataTypes.DoubleType, false)).apply(shares));
      for (int rank = 0; rank < count; rank++) {
        String prefix = "top" + (rank + 1) + "_";
        columns.add(
            col(LARGEST)
                .getItem(2 * rank)
                .cast(DataTypes.IntegerType)
                .as(prefix + (topics ? "topic" : CLUSTER)));
        columns.add(
            ProbabilityColumn.of(
                col(LARGEST).getItem(2 * rank + 1), prefix + (topics ? "share" : PROBABILITY), k));
      }
    }
    if (present.contains(QaSummary.AGREEMENT)) {
      columns.add(col(QaSummary.AGREEMENT));
    }
    columns.addAll(List.of(extra));
    return rows.select(columns.toArray(Column[]::new));
  }

  /** Pairs of a cluster and its share, largest first, and of equals the lowest cluster. */
  static double[] largest(double[] shares, int count) {
    double[] pairs = new double[2 * count];
    for (int cluster = 0; cluster < shares.length; cluster++) {
      int rank = Math.min(cluster, count);
      while (rank > 0 && shares[cluster] > pairs[2 * rank - 1]) {
        rank--;
      }
      if (rank < count) {
        System.arraycopy(
            pairs, 2 * rank, pairs, 2 * rank + 2, 2 * (Math.min(cluster, count - 1) - rank));
        pairs[2 * rank] = cluster;
        pairs[2 * rank + 1] = shares[cluster];
      }
    }
    return pairs;
  }
}
