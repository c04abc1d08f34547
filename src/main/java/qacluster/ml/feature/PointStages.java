package qacluster.ml.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.annotation.Private;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.fit.FeatureKind;
import qacluster.fit.RowWeights;
import qacluster.ml.QaColumns;
import qacluster.prepare.Steps;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.prepare.stats.PointSample;
import qacluster.prepare.stats.StrayFence;
import qacluster.table.ColumnStep;
import qacluster.table.RowTable;

/**
 * Fits the stages for points one after the other, each to what the last one gives.
 *
 * @hidden
 */
@Private
public final class PointStages {
  static final String FEATURES = "features";
  static final String LOGARITHMS = "logarithms";
  static final String STANDARDIZED = "standardized";
  static final String COMPONENTS = "components";

  private final RowTable table;
  private final List<String> names;
  private final int size;
  private final String weightCol;
  private final Consumer<String> notices;
  private final List<Transformer> stages = new ArrayList<>();
  private JavaRDD<WeightedVector> points;
  private String column;

  /** For a column of vectors, whose {@code names} may be unknown. */
  public PointStages(
      RowTable table,
      String column,
      List<String> names,
      int size,
      String weightCol,
      Consumer<String> notices) {
    this.table = table;
    this.column = column;
    this.names = names;
    this.size = size;
    this.weightCol = weightCol;
    this.notices = notices;
    points =
        table
            .rows(column, weightCol)
            .map(
                row ->
                    new WeightedVector(
                        point(row.getAs(0), size), RowLimits.weight(row.get(1), weightCol)));
  }

  private static Vector point(@Nullable Vector vector, int size) {
    if (vector == null || vector.size() != size) {
      throw new UserError(
          "A vector is null or not of size "
              + size
              + ". Give every row all features, with NaN for a missing one.");
    }
    return vector;
  }

  public List<Transformer> stages() {
    return stages;
  }

  private <T extends Transformer> T add(T stage) {
    stages.add(stage);
    points = after(stage, points);
    column = Steps.of(stage).output().name();
    return stage;
  }

  private static JavaRDD<WeightedVector> after(Transformer stage, JavaRDD<WeightedVector> points) {
    ColumnStep.Formula formula = Steps.of(stage).formula();
    return points.map(row -> new WeightedVector(Steps.vector(formula, row.vector()), row.weight()));
  }

  /** The stage that names the features and perhaps imputes them, and then any logarithms. */
  public void begin(boolean impute, List<String> missingValues, List<String> logColumns) {
    if (impute || !logColumns.isEmpty()) {
      requireDense();
    }
    QaLogarithmModel logs =
        logColumns.isEmpty()
            ? null
            : QaLogarithmModel.of(
                FEATURES,
                LOGARITHMS,
                LogarithmChoice.knees(points, size, names, logColumns, notices));
    double[] fill =
        impute ? means(moments(logs == null ? points : after(logs, points))) : new double[0];
    add(
        QaColumns.of(
            size,
            names,
            false,
            missingValues,
            logs == null || !impute ? fill : logs.restore(Vectors.dense(fill)).toArray()));
    if (logs != null) {
      add(logs);
    }
  }

  /** One pass. The sample is of what the last stage gives. */
  public Optional<StrayFence> fence(PointSample sample, boolean oneUnit) {
    return StrayFence.of(
        sample, oneUnit, points.map(row -> RowFactory.create(row.vector(), row.weight())));
  }

  /** The later stages are fitted without the stray rows, or without all that are {@code far}. */
  public void leaveOut(StrayFence fence, boolean far) {
    points =
        points.filter(
            row ->
                !(far
                    ? fence.isFar(row.vector().toArray())
                    : fence.isStray(row.vector().toArray())));
  }

  public void markStrays(StrayFence fence) {
    stages.add(QaStrayModel.of(column, fence));
  }

  public void standardize() {
    requireDense();
    ColumnMoments moments = moments(points);
    StandardScalerModel scaler =
        new StandardScalerModel(
            Identifiable.randomUID("stdScal"),
            Vectors.dense(moments.sampleDeviations()),
            Vectors.dense(moments.means()));
    scaler.set(scaler.withMean(), true);
    add(scaler.setInputCol(column).setOutputCol(STANDARDIZED));
  }

  /** The sample is of what the last stage gives. */
  public void fillGaps(PointSample sample, int components) {
    add(gaps(column, sample, Categories.NONE, components));
  }

  /** The same for a column that ends in categories. */
  public static QaGapModel gaps(
      String column, PointSample sample, Categories categories, int components) {
    return QaGapModel.of(column, sample, categories, components);
  }

  public void project(int count) {
    if (count > size || table.rows(FEATURES).map(row -> true).take(2).size() < 2) {
      throw new UserError(
          Messages.format(
              "`pca` %d needs at least that many columns and two rows, but the input has %s and %s.",
              count,
              Messages.count(size, "column"),
              Messages.count(table.rows(FEATURES).count(), "row")));
    }
    PrincipalComponents found =
        PrincipalComponents.of(table.spark(), points, column, COMPONENTS, size, count);
    notices.accept(
        Messages.format(
            "PCA keeps %.1f%% of the variance in %s.",
            Double.isFinite(found.keptVariance()) ? 100 * found.keptVariance() : 100,
            Messages.count(count, "component")));
    stages.add(found.stage());
  }

  private void requireDense() {
    if (size > FeatureKind.MAX_DIMENSIONS) {
      throw new UserError(
          Messages.format(
              "Imputing, logarithms or standardizing would fill in all %,d columns, and the limit is %,d. Leave it out, and reduce the vectors with `pca`.",
              size, FeatureKind.MAX_DIMENSIONS));
    }
  }

  private ColumnMoments moments(JavaRDD<WeightedVector> some) {
    ColumnMoments moments =
        ColumnMoments.of(some, (sums, row) -> sums.add(row.vector().toArray(), row.weight()));
    if (moments.weight() == 0) {
      throw moments.rows() == 0 ? noPoints() : RowWeights.allZero(weightCol);
    }
    return moments;
  }

  static UserError noPoints() {
    return new UserError("There is no point to fit to. Give at least one row.");
  }

  private double[] means(ColumnMoments moments) {
    for (int i = 0; i < moments.means().length; i++) {
      if (moments.present(i) == 0) {
        String name = names.isEmpty() ? "Feature " + (i + 1) : "Column " + names.get(i);
        throw new UserError(name + " has no value to impute from. Leave it out of `features`.");
      }
    }
    notices.accept(
        "Imputed " + Messages.count(moments.gaps(), "missing value") + " with the column's mean.");
    return moments.means();
  }
}
