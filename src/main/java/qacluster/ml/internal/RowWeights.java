package qacluster.ml.internal;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.engine.data.DatasetStats;
import qacluster.ml.QaParams;
import qacluster.ml.QaWeightParams;
import qacluster.model.PointObjective;

/** The column of weights. */
public final class RowWeights {
  private RowWeights() {}

  /** All 1 if the name is empty. */
  public static Column column(String name, StructType schema) {
    if (name.isEmpty()) {
      return functions.lit(1.0);
    }
    if (!(Columns.typeOf(schema, name, "weightCol") instanceof NumericType)) {
      throw new UserError(
          "The column '" + name + "' holds no numbers. Cast it, or set weightCol to another.");
    }
    return Columns.named(name).cast("double");
  }

  public static String name(QaParams stage) {
    return stage instanceof QaWeightParams weighted ? weighted.getWeightCol() : "";
  }

  public static double checked(@Nullable Double weight) {
    if (weight == null || !(weight >= 0 && weight <= RowLimits.MAX_WEIGHT)) {
      throw new UserError("The weight is " + weight + ". Give every row a weight from 0 to 1e15.");
    }
    return weight;
  }

  public static UserError allZero(String name) {
    return new UserError(
        "Every weight in the column '" + name + "' is 0. Give some rows a weight.");
  }

  /** A uniform sample would miss heavy rows unless it were this much larger. */
  public static long sampleItems(DatasetStats stats, long usual) {
    long skew = stats.weights().skew();
    return skew == 1 ? usual : skew * Math.max(usual, PointObjective.SEEDING_POINTS);
  }
}
