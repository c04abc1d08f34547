package qacluster.ml;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.fit.Probabilities;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.lda.TopicInference;

/**
 * Fitted LDA topics, averaged over posterior samples near the best assignment. Its concentrations
 * are the given or the learned ones, and a document's cluster is its largest topic.
 */
public final class QaLdaModel extends QaTopicModel<QaLdaModel> implements QaLdaParams {
  private static final long serialVersionUID = 1L;
  private static final String ALPHAS = "alphas";

  /** For the service loader of Spark Connect. */
  public QaLdaModel() {
    this(Identifiable.randomUID("QaLdaModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaLdaModel(String uid) {
    super(uid);
    QaLda.setDefaults(this);
  }

  public static MLReader<QaLdaModel> read() {
    return new ModelReader<>(QaLdaModel.class, QaLdaModel::loaded);
  }

  public static QaLdaModel load(String path) {
    return read().load(path);
  }

  public QaLdaModel setTopicDistributionCol(String value) {
    set(topicDistributionCol(), value);
    return this;
  }

  /** α for each topic. */
  public Vector estimatedDocConcentration() {
    return Vectors.dense(fitted(ALPHAS).clone());
  }

  @Override
  void keepFitted(ModelData saved) {
    super.keepFitted(saved);
    if (saved.numbers(ALPHAS).length == 0) {
      saved.with(
          ALPHAS,
          isSet(docConcentrations())
              ? getDocConcentrations()
              : DoubleStream.generate(this::getDocConcentration)
                  .limit((long) saved.numbers("k")[0])
                  .toArray());
    }
  }

  /** One document's topic shares. */
  public Vector topicDistribution(Vector features) {
    return Vectors.dense(shares(features));
  }

  /**
   * The best assignment of the training tokens, in the columns {@code doc} (the row's value in
   * {@code idCol}), {@code word} (its position in the vector), {@code topic} and {@code count}.
   * Needs the {@link #summary}.
   */
  public Dataset<Row> tokenTopics(String idCol) {
    return summary().rows.tokenTopics(this, idCol);
  }

  @Override
  double[] shares(@Nullable Vector features) {
    return Probabilities.normalized(inference().topicWeights(tokens(features)));
  }

  /** One sampled state tells little of a short document, so its shares are the model's. */
  @Override
  boolean clustersByShares() {
    return true;
  }

  @Override
  long[] trainingSizes(QaSummary fit) {
    Map<Integer, Long> sizes =
        fit.predictionTable().rows(getPredictionCol()).map(row -> row.getInt(0)).countByValue();
    return IntStream.rangeClosed(0, topicCount)
        .mapToLong(topic -> sizes.getOrDefault(topic < topicCount ? topic : -1, 0L))
        .toArray();
  }

  @Override
  double logLikelihood(int[] tokens) {
    return inference().logLikelihood(tokens);
  }

  private TopicInference inference() {
    return new TopicInference(topics, topicCount, fitted(ALPHAS));
  }

  @Override
  double wordPrior() {
    return getTopicConcentration();
  }

  /** With an α of 0, an empty topic has no share in any document. */
  @Override
  void renumber(ModelData moved, int[] sources, QaLdaModel copy) {
    super.renumber(moved, sources, copy);
    renumberCounts(moved, sources, ALPHAS);
    if (isSet(docConcentrations())) {
      copy.set(
          copy.docConcentrations(),
          Arrays.stream(moved.numbers(ALPHAS)).map(alpha -> Math.max(alpha, 1e-8)).toArray());
    }
  }

  @Override
  FeatureKind features() {
    return FeatureKind.TOKENS;
  }
}
