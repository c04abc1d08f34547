package qacluster.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaTopicEstimator;
import qacluster.ml.QaWeightParams;
import qacluster.ml.internal.ModelType;
import qacluster.table.PackedTable;
import qacluster.table.RowTable;
import qacluster.table.Views;

/**
 * What is to be clustered, and how.
 *
 * @param rows the prepared rows and, after a warm start, where each starts
 */
record PreparedInput(
    ModelType model,
    EstimatorOptions options,
    Input input,
    Preprocessing prepared,
    Dataset<Row> rows,
    @Nullable WarmStart warmStart) {

  static PreparedInput of(
      ModelType model,
      EstimatorOptions options,
      Input input,
      InputOptions inputOptions,
      @Nullable WarmStart warmStart) {
    if (input.content() == Input.Content.EDGES) {
      options.refusePointOptions("the input is an edge list");
    }
    if (input.has(Input.WEIGHT)
        && input.content() != Input.Content.EDGES
        && !(model.newEstimator() instanceof QaWeightParams)) {
      throw new UserError(
          "--weight-column applies to kmeans, gmm and edge lists. Leave it out, or for the weights of an ARFF file pass --ignore-columns '{weight}'.");
    }
    Preprocessing prepared = Preprocessing.fit(input, inputOptions, model);
    Dataset<Row> rows = Views.of(prepared.table());
    return new PreparedInput(
        model,
        options,
        input,
        prepared,
        warmStart == null ? rows : warmStart.completed(rows, input),
        warmStart);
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

  /** The packed rows that the fit reads. */
  PackedTable table() {
    return RowTable.of(rows) instanceof PackedTable packed ? packed : prepared.table();
  }

  /**
   * With a copy of the model, since the columns of this job's tables are no part of a saved one.
   */
  PipelineModel pipeline(QaModel<?> fitted) {
    List<Transformer> stages = new ArrayList<>(prepared.stages());
    stages.add(fitted.copy(ParamMap.empty()));
    return new PipelineModel(
        Identifiable.randomUID("pipeline"), stages.toArray(Transformer[]::new));
  }

  QaEstimator<?, ?> estimator(int k) {
    QaEstimator<?, ?> estimator = options.estimator(model, k);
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
