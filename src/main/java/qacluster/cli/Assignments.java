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
import qacluster.ml.QaSummary;

/** Turns a model's output columns, which keep their default names, into the assignments table. */
final class Assignments {
  static final String PREDICTION = "prediction";
  static final String TOPIC_SHARES = "topicDistribution";
  static final String PROBABILITY = "probability";
  private static final String SHARES = "shares";

  private Assignments() {}

  static Dataset<Row> of(Dataset<Row> predictions, int k) {
    List<String> present = List.of(predictions.columns());
    List<Column> columns = new ArrayList<>(List.of(col(Input.ID), col(PREDICTION).as("cluster")));
    Dataset<Row> rows = predictions;
    boolean topics = present.contains(TOPIC_SHARES);
    if (topics || present.contains(PROBABILITY)) {
      // MLlib's vector_to_array would start Scala's reflection, which is slow to load.
      UDF1<Vector, double[]> toArray = Vector::toArray;
      rows =
          rows.withColumn(
              SHARES,
              udf(toArray, DataTypes.createArrayType(DataTypes.DoubleType, false))
                  .apply(col(topics ? TOPIC_SHARES : PROBABILITY)));
      for (int cluster = 0; cluster < k; cluster++) {
        columns.add(
            col(SHARES).getItem(cluster).as((topics ? "topic_" : "probability_") + cluster));
      }
    }
    if (present.contains(QaSummary.AGREEMENT)) {
      columns.add(col(QaSummary.AGREEMENT));
    }
    return rows.select(columns.toArray(Column[]::new));
  }
}
