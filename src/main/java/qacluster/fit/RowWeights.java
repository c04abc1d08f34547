package qacluster.fit;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.engine.data.DatasetStats;
import qacluster.ml.internal.Columns;
import qacluster.model.PointObjective;

/** The column of weights. */
public final class RowWeights {
  private RowWeights() {}

  /** The name, if it is empty or that of a column of numbers. */
  public static String checked(String name, StructType schema) {
    if (!name.isEmpty() && !(Columns.typeOf(schema, name, "weightCol") instanceof NumericType)) {
      throw new UserError(
          "The column '" + name + "' holds no numbers. Cast it, or set `weightCol` to another.");
    }
    return name;
  }

  /** The least weight above 0, which stands for one row where rows are counted. */
  public static double unit(JavaRDD<@Nullable Object> weights, String name) {
    return name.isEmpty()
        ? 1
        : weights
            .map(weight -> RowLimits.weight(weight, name))
            .filter(weight -> weight > 0)
            .fold(RowLimits.MAX_WEIGHT, Math::min);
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
