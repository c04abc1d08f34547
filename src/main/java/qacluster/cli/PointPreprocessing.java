package qacluster.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.InputSettings.Policy;
import qacluster.ml.QaColumns;
import qacluster.ml.internal.ColumnMoments;

/** Fits imputation, standardization and principal components, in that order. */
final class PointPreprocessing {
  private static final int MAX_PCA_DIMENSIONS = 4096;
  private static final String STANDARDIZED = "standardized";
  private static final String COMPONENTS = "components";

  private PointPreprocessing() {}

  static Preprocessing fit(Input input, InputOptions options) {
    PreprocessingOptions chosen = options.preprocessing;
    if (chosen.pca != null) {
      checkComponents(chosen.pca, input);
    }
    boolean imputes = options.policy() == Policy.IMPUTE;
    List<String> notices = new ArrayList<>();
    ColumnMoments moments =
        imputes || chosen.standardize
            ? ColumnMoments.of(
                input.rows().select(Input.FEATURES).javaRDD().map(row -> row.<Vector>getAs(0)))
            : null;
    double[] fill = moments != null && imputes ? means(moments, input, notices) : new double[0];
    QaColumns columns =
        QaColumns.of(
            input.dimensions(), input.featureNames(), false, options.missingValues(), fill);
    List<Transformer> stages = new ArrayList<>(List.of(columns));
    Dataset<Row> rows = imputes ? columns.transform(input.rows()) : input.rows();
    String featuresCol = Input.FEATURES;
    if (moments != null && chosen.standardize) {
      StandardScalerModel scaler =
          new StandardScalerModel(
              Identifiable.randomUID("stdScal"),
              Vectors.dense(moments.deviations(input.count())),
              Vectors.dense(moments.means()));
      scaler.set(scaler.withMean(), true);
      stages.add(scaler.setInputCol(featuresCol).setOutputCol(STANDARDIZED));
      rows = scaler.transform(rows);
      featuresCol = STANDARDIZED;
    }
    if (chosen.pca != null) {
      PCAModel pca = components(rows, featuresCol, chosen.pca, notices);
      stages.add(pca);
      rows = pca.transform(rows).drop(STANDARDIZED);
      featuresCol = COMPONENTS;
    }
    return new Preprocessing(stages, rows.persist(), featuresCol, List.of(), notices);
  }

  private static void checkComponents(int components, Input input) {
    if (components > input.dimensions() || input.count() < 2) {
      throw new UserError(
          Messages.format(
              "--pca %d needs at least that many columns and two rows, but the input has %s and %s.",
              components,
              Messages.count(input.dimensions(), "column"),
              Messages.count(input.count(), "row")));
    }
    if (input.dimensions() > MAX_PCA_DIMENSIONS) {
      throw new UserError(
          Messages.format(
              "--pca takes up to %,d columns, but the input has %,d. Keep fewer, or leave out --pca.",
              MAX_PCA_DIMENSIONS, input.dimensions()));
    }
  }

  private static double[] means(ColumnMoments moments, Input input, List<String> notices) {
    long imputed = 0;
    for (int i = 0; i < input.dimensions(); i++) {
      if (moments.present(i) == 0) {
        String name =
            input.featureNames().isEmpty()
                ? "Feature " + (i + 1)
                : "Column " + input.featureNames().get(i);
        throw new UserError(
            name + " has no value to impute from. Leave it out with --ignore-columns.");
      }
      imputed += input.count() - moments.present(i);
    }
    notices.add("Imputed " + Messages.count(imputed, "missing value") + " with the column's mean.");
    return moments.means();
  }

  private static PCAModel components(
      Dataset<Row> rows, String featuresCol, int components, List<String> notices) {
    Dataset<Row> vectors = rows.select(featuresCol).persist();
    try {
      // Read in parallel, then sum in one task: MLlib adds partitions in the order that they
      // finish, and one changed bit would change the labels.
      vectors.count();
      PCAModel pca =
          new PCA()
              .setK(components)
              .setInputCol(featuresCol)
              .setOutputCol(COMPONENTS)
              .fit(vectors.coalesce(1));
      double kept = Arrays.stream(pca.explainedVariance().toArray()).sum();
      notices.add(
          Messages.format(
              "PCA keeps %.1f%% of the variance in %s.",
              Double.isNaN(kept) ? 100 : 100 * kept, Messages.count(components, "component")));
      return pca;
    } finally {
      vectors.unpersist();
    }
  }
}
