package qacluster.ml;

import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelType;
import qacluster.prepare.stats.Categories;

/** The columns that a model adds. */
final class ModelColumns {
  private ModelColumns() {}

  /** The schema that {@code transform} gives. As in MLlib, clusters are marked as nominal. */
  static StructType transformed(QaParams stage, StructType schema) {
    Columns.features(schema, stage.getFeaturesCol());
    Categories categories = Categories.of(schema.apply(stage.getFeaturesCol()));
    if (!categories.isEmpty()
        && !categories.oneHot()
        && !(stage instanceof QaGaussianMixtureParams)) {
      throw new UserError(
          "The categories in '"
              + stage.getFeaturesCol()
              + "' are numbered, which only a Gaussian mixture understands. Set `oneHot` on their encoder.");
    }
    boolean knowsK = stage instanceof QaModel || !stage.getAutoK();
    // A nominal attribute has no value −1.
    boolean leavesRowsOut =
        List.of(schema.fieldNames()).contains(RowLimits.EXCLUDED)
            || (stage instanceof QaOutlierParams trimmed && trimmed.getOutliers() > 0)
            || (stage instanceof QaSpectralClusteringParams cut && cut.getDropFragments());
    Metadata nominal =
        knowsK && !leavesRowsOut
            ? NominalAttribute.defaultAttr().withNumValues(stage.getK()).toMetadata()
            : Metadata.empty();
    StructType labelled =
        Columns.append(
            schema,
            new StructField(stage.getPredictionCol(), DataTypes.IntegerType, true, nominal));
    if (distance(stage).isPresent()) {
      return Columns.append(labelled, distance(stage).get(), DataTypes.DoubleType);
    }
    return shares(stage)
        .map(
            name ->
                knowsK
                    ? Columns.append(labelled, Columns.vectorField(name, stage.getK()))
                    : Columns.append(labelled, name, SQLDataTypes.VectorType()))
        .orElse(labelled);
  }

  /** The name of the column with a share for each cluster, if the stage has one. */
  static Optional<String> shares(QaParams stage) {
    return Optional.of(ModelType.of(stage).memberships().column(stage))
        .filter(name -> !name.isEmpty());
  }

  /** The name of the column with the distance from the centre, if the stage has one. */
  static Optional<String> distance(QaParams stage) {
    return Optional.of(stage instanceof QaKMeansParams kMeans ? kMeans.getDistanceCol() : "")
        .filter(name -> !name.isEmpty());
  }

  /** Null for a row in no cluster. */
  static @Nullable Double distance(QaModel<?> model, @Nullable Vector features, int cluster) {
    return cluster < 0 ? null : ((QaKMeansModel) model).distance(features, cluster);
  }
}
