package qacluster.ml.internal;

import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.ml.QaParams;
import qacluster.ml.QaWeightParams;
import qacluster.model.PointObjective;

/**
 * What a fit must know of its rows' weights.
 *
 * @param skew how many weighted rows tell as much as one of equal weight, rounded up (Kish's design
 *     effect)
 */
public record RowWeights(double mean, long skew) {

  /** All 1 unless the stage names a column. */
  static Column column(QaParams stage, StructType schema) {
    String name = name(stage);
    if (name.isEmpty()) {
      return functions.lit(1.0);
    }
    if (!(Columns.typeOf(schema, name, "weightCol") instanceof NumericType)) {
      throw new UserError(
          "The column '" + name + "' holds no numbers. Cast it, or set weightCol to another.");
    }
    return Columns.named(name).cast("double");
  }

  private static String name(QaParams stage) {
    return stage instanceof QaWeightParams weighted ? weighted.getWeightCol() : "";
  }

  static double checked(@Nullable Double weight) {
    if (weight == null || !(weight >= 0 && weight <= RowLimits.MAX_WEIGHT)) {
      throw new UserError("The weight is " + weight + ". Give every row a weight from 0 to 1e15.");
    }
    return weight;
  }

  /** For rows whose weights have been checked. */
  public static RowWeights of(QaParams stage, Dataset<?> dataset) {
    if (name(stage).isEmpty()) {
      return new RowWeights(1, 1);
    }
    ColumnMoments moments =
        ColumnMoments.of(
            dataset
                .select(column(stage, dataset.schema()))
                .javaRDD()
                .map(row -> Vectors.dense(row.getDouble(0))));
    // As floats, they hardly depend on the partitions that they were summed in.
    double mean = (float) moments.means()[0];
    if (mean == 0) {
      throw new UserError(
          "Every weight in the column '" + name(stage) + "' is 0. Give some rows a weight.");
    }
    return new RowWeights(
        mean, (long) Math.ceil((float) (1 + Math.pow(moments.deviation(0) / mean, 2))));
  }

  /** A uniform sample would miss heavy rows unless it were this much larger. */
  public long sampleItems(long usual) {
    return skew == 1 ? usual : skew * Math.max(usual, PointObjective.SEEDING_POINTS);
  }
}
