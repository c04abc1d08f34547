package qacluster.ml;

import java.util.Arrays;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.fit.MixingWeights;
import qacluster.fit.Probabilities;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;

/** A fitted mixture of multinomials. Its topics are the clusters; an empty one weighs 0. */
public final class QaMultinomialMixtureModel extends QaTopicModel<QaMultinomialMixtureModel>
    implements QaMultinomialMixtureParams {
  private static final long serialVersionUID = 1L;

  private double[] weights = {};
  private double[] logWeights = {};

  /** For the service loader of Spark Connect. */
  public QaMultinomialMixtureModel() {
    this(Identifiable.randomUID("QaMultinomialMixtureModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaMultinomialMixtureModel(String uid) {
    super(uid);
    QaMultinomialMixture.setDefaults(this);
  }

  public static MLReader<QaMultinomialMixtureModel> read() {
    return new ModelReader<>(QaMultinomialMixtureModel.class, QaMultinomialMixtureModel::loaded);
  }

  public static QaMultinomialMixtureModel load(String path) {
    return read().load(path);
  }

  @Override
  void unpack(ModelData saved) {
    super.unpack(saved);
    weights = Probabilities.normalized(saved.numbers("sizes"));
    logWeights = MixingWeights.logs(saved);
  }

  public QaMultinomialMixtureModel setProbabilityCol(String value) {
    set(probabilityCol(), value);
    return this;
  }

  /** Each cluster's part of the training rows. Scoring adds the prior, as the fit did. */
  public double[] weights() {
    return weights.clone();
  }

  public Vector predictProbability(Vector features) {
    return Vectors.dense(shares(features));
  }

  @Override
  double[] shares(@Nullable Vector features) {
    return Probabilities.fromLogs(jointLogs(tokens(features)));
  }

  @Override
  double logLikelihood(int[] tokens) {
    return Probabilities.logOfSum(jointLogs(tokens));
  }

  /** Per token, or else the long documents would be the outliers. */
  @Override
  double misfit(@Nullable Vector features) {
    int[] tokens = tokens(features);
    return tokens.length == 0 ? 0 : -logLikelihood(tokens) / tokens.length;
  }

  /**
   * The log odds against the next cluster. A document on a new subject keeps only common words,
   * which fit well everywhere.
   *
   * @hidden
   */
  @Private
  @Override
  public double typicality(@Nullable Vector features) {
    double[] logs =
        Arrays.stream(jointLogs(tokens(features))).filter(Double::isFinite).sorted().toArray();
    return logs[logs.length - 1] - (logs.length > 1 ? logs[logs.length - 2] : 0);
  }

  private double[] jointLogs(int[] tokens) {
    double[] logs = logWeights.clone();
    for (int word : tokens) {
      for (int c = 0; c < topicCount; c++) {
        logs[c] += Math.log(topics[word * topicCount + c]);
      }
    }
    return logs;
  }

  @Override
  double wordPrior() {
    return getEta();
  }

  @Override
  void renumber(ModelData moved, int[] sources, QaMultinomialMixtureModel copy) {
    super.renumber(moved, sources, copy);
    renumberCounts(moved, sources, "sizes", MixingWeights.LOG_PRIORS);
  }

  @Override
  FeatureKind features() {
    return FeatureKind.DOCUMENT;
  }
}
