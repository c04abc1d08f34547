package qacluster.cli;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaSpectralClustering;
import qacluster.ml.QaTopicEstimator;

/**
 * What is to be clustered, and how.
 *
 * @param rows the prepared rows and, after {@link #startingFrom}, where each starts
 */
record Problem(
    ModelKind model,
    EstimatorOptions options,
    Input input,
    Preprocessing prepared,
    Dataset<Row> rows) {
  private static final String START = "start";

  static Problem of(
      ModelKind model, EstimatorOptions options, Input input, InputOptions inputOptions) {
    if (input.content() == Input.Content.EDGES && options.neighbors != null) {
      throw new UserError("--neighbors does not apply: the input is an edge list. Leave it out.");
    }
    Preprocessing prepared = Preprocessing.fit(input, inputOptions);
    return new Problem(model, options, input, prepared, prepared.rows());
  }

  boolean isGraph() {
    return input.content() == Input.Content.EDGES;
  }

  String size() {
    if (isGraph()) {
      return "Read " + Messages.count(input.count(), "edge") + ".";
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

  /** Starts each row where an earlier model puts it, which keeps that model's cluster numbers. */
  Problem startingFrom(Replay earlier) {
    // An edge carries the start of its first vertex.
    Dataset<Row> scored =
        earlier.transform(isGraph() ? rows.withColumn(Input.ID, col(Input.SRC)) : rows);
    String start = model == ModelKind.LDA ? Assignments.TOPIC_SHARES : Assignments.PREDICTION;
    Dataset<Row> started =
        scored
            .withColumnRenamed(start, START)
            .drop(Assignments.PREDICTION, Assignments.PROBABILITY);
    // The rows are read several times, and scoring them costs more than keeping them.
    return new Problem(model, options, input, prepared, started.persist());
  }

  QaEstimator<?, ?> estimator(int k) {
    QaEstimator<?, ?> estimator = options.estimator(model, k);
    estimator.setFeaturesCol(prepared.featuresCol());
    if (estimator instanceof QaTopicEstimator<?, ?> topics) {
      topics.setVocabulary(prepared.vocabulary().toArray(String[]::new));
    }
    if (estimator instanceof QaSpectralClustering spectral && isGraph()) {
      spectral.setSrcCol(Input.SRC).setDstCol(Input.DST).setWeightCol(Input.WEIGHT);
    }
    if (List.of(rows.columns()).contains(START)) {
      estimator.setInitialCol(START);
    }
    return estimator;
  }
}
