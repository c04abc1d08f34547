package qacluster.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaOutlierParams;
import qacluster.ml.QaSpectralClustering;
import qacluster.ml.QaTopicEstimator;
import qacluster.ml.QaWeightParams;
import qacluster.ml.internal.ModelType;
import qacluster.table.RowTable;

/**
 * What is to be clustered, and how.
 *
 * @param rows the prepared rows and, after a warm start, where each starts
 */
record PreparedInput(
    EstimatorOptions options,
    Input input,
    Preparation prepared,
    RowTable rows,
    @Nullable WarmStart warmStart) {
  ModelType model() {
    return options.model();
  }

  boolean isGraph() {
    return input.content() == Input.Content.EDGES;
  }

  String size() {
    if (isGraph()) {
      return "Read " + Messages.count(input.count(), "edge") + ".";
    }
    int categories = prepared.categories().size();
    if (categories > 0) {
      return Messages.format(
          "Read %s with %s and %,d %s.",
          Messages.count(input.count(), "row"),
          Messages.count(input.dimensions(), "number"),
          categories,
          categories == 1 ? "category" : "categories");
    }
    return input.kind() == Input.Kind.DOCUMENTS
        ? "Read %s with a vocabulary of %s."
            .formatted(
                Messages.count(input.count(), "document"),
                Messages.count(Math.max(input.dimensions(), prepared.vocabulary().size()), "word"))
        : "Read %s in %s."
            .formatted(
                Messages.count(input.count(), "point"),
                Messages.count(input.dimensions(), "dimension"));
  }

  /** It has a copy of the model, since the columns of this job's tables are not to be saved. */
  PipelineModel pipeline(QaModel<?> fitted) {
    List<Transformer> stages = new ArrayList<>(prepared.stages());
    stages.add(fitted.copy(ParamMap.empty()));
    return new PipelineModel(
        Identifiable.randomUID("pipeline"), stages.toArray(Transformer[]::new));
  }

  QaEstimator<?, ?> estimator(int k) {
    QaEstimator<?, ?> estimator = options.estimator(k);
    estimator.setFeaturesCol(prepared.featuresCol());
    if (estimator instanceof QaTopicEstimator<?, ?> topics) {
      topics.setVocabulary(prepared.vocabulary().toArray(String[]::new));
    }
    if (estimator instanceof QaDistanceParams measured
        && !estimator.isSet(measured.distanceMeasure())
        && !prepared.countsCol().isEmpty()) {
      estimator.set(measured.distanceMeasure(), "cosine");
    }
    if (estimator instanceof QaWeightParams weighted && input.has(Input.WEIGHT)) {
      estimator.set(weighted.weightCol(), Input.WEIGHT);
    }
    // The job deals with stray rows itself, and a given 0 spares it the warning.
    if (estimator instanceof QaOutlierParams trimmed && !estimator.isSet(trimmed.outliers())) {
      estimator.set(trimmed.outliers(), 0.0);
    }
    if (estimator instanceof QaSpectralClustering cut
        && isGraph()
        && !cut.isSet(cut.dropFragments())) {
      cut.setDropFragments(true);
    }
    if (isGraph()) {
      Map.of("srcCol", Input.SRC, "dstCol", Input.DST, "weightCol", Input.WEIGHT)
          .forEach((param, column) -> estimator.set(estimator.getParam(param), column));
    }
    if (warmStart != null) {
      estimator.setInitialCol(WarmStart.START);
    }
    return estimator;
  }
}
