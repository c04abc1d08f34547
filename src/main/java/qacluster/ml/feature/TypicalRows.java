package qacluster.ml.feature;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import qacluster.ml.QaModel;
import qacluster.ml.internal.Columns;

/** Keeps the predictions of the rows that are most typical of their clusters. */
final class TypicalRows {
  private static final double KEPT = 0.25;

  private TypicalRows() {}

  /** The other rows get null. */
  static Dataset<Row> only(Dataset<Row> scored, QaModel<?> model) {
    // With few digits, the values that a percentile must hold are few even in large data.
    UDF1<Vector, Float> rounded =
        features ->
            Float.intBitsToFloat(
                Float.floatToIntBits((float) model.typicality(features)) & -(1 << 12));
    Column typicality =
        functions
            .udf(rounded, DataTypes.FloatType)
            .apply(Columns.features(scored.schema(), model.getFeaturesCol()));
    Column cluster = Columns.named(model.getPredictionCol());
    Map<Integer, Double> limits = new HashMap<>();
    scored
        .select(cluster.as("cluster"), typicality.as("typicality"))
        .groupBy("cluster")
        .agg(functions.expr("percentile(typicality, " + (1 - KEPT) + ")"))
        .collectAsList()
        .forEach(row -> limits.put(row.getInt(0), row.getDouble(1)));
    UDF2<Integer, Float, Boolean> isTypical =
        (own, value) -> value >= limits.getOrDefault(own, Double.POSITIVE_INFINITY);
    return scored.withColumn(
        model.getPredictionCol(),
        functions.when(
            functions.udf(isTypical, DataTypes.BooleanType).apply(cluster, typicality), cluster));
  }
}
