package qacluster.fit;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.ml.internal.Columns;
import qacluster.table.RowTable;

/** A row's features, and how many equal rows it stands for. */
public record WeightedVector(@Nullable Vector vector, double weight) {
  /** All weigh 1 if {@code weightCol} is empty. */
  public static JavaRDD<WeightedVector> of(
      Dataset<?> dataset, String featuresCol, String weightCol) {
    Columns.features(dataset.schema(), featuresCol);
    return RowTable.of(dataset)
        .rows(featuresCol, RowWeights.checked(weightCol, dataset.schema()))
        .map(row -> new WeightedVector(row.getAs(0), RowLimits.weight(row.get(1), weightCol)));
  }
}
