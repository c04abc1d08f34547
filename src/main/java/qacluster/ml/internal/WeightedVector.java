package qacluster.ml.internal;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** A row's features, and how many equal rows it stands for. */
public record WeightedVector(@Nullable Vector vector, double weight) {
  /** All weigh 1 if {@code weightCol} is empty. */
  public static JavaRDD<WeightedVector> of(
      Dataset<?> dataset, String featuresCol, String weightCol) {
    return dataset
        .select(
            Columns.features(dataset.schema(), featuresCol),
            RowWeights.column(weightCol, dataset.schema()))
        .javaRDD()
        .map(row -> new WeightedVector(row.getAs(0), RowWeights.checked(row.getAs(1))));
  }

  /** The vector, for those who refuse null. */
  public Vector present() {
    return FeatureKind.present(vector);
  }
}
