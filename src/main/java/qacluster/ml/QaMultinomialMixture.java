package qacluster.ml;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.engine.FitOutcome;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Workload;
import qacluster.fit.KChoice;
import qacluster.fit.MixingWeights;
import qacluster.fit.ObjectiveFactories;
import qacluster.fit.TrainingData;
import qacluster.model.Corpus;
import qacluster.model.dmm.MultinomialMixture;

/** A Dirichlet mixture of multinomials, which puts each document in one cluster. */
public final class QaMultinomialMixture
    extends QaTopicEstimator<QaMultinomialMixture, QaMultinomialMixtureModel>
    implements QaMultinomialMixtureParams {
  private static final long serialVersionUID = 1L;

  /**
   * While k is open, a cluster's prior weighs as much as this part of all tokens. Under a fixed η,
   * a larger corpus would always pay for more clusters.
   */
  private static final double OPEN_PRIOR_WEIGHT = 0.004;

  public QaMultinomialMixture() {
    this(Identifiable.randomUID("QaMultinomialMixture"));
  }

  public QaMultinomialMixture(String uid) {
    super(uid);
    setDefaults(this);
  }

  static void setDefaults(QaMultinomialMixtureParams stage) {
    stage.setDefault(stage.alpha(), 1.0);
    stage.setDefault(stage.eta(), 0.1);
    stage.setDefault(stage.probabilityCol(), "probability");
  }

  public static MLReader<QaMultinomialMixture> read() {
    return new DefaultParamsReader<>();
  }

  public static QaMultinomialMixture load(String path) {
    return read().load(path);
  }

  public QaMultinomialMixture setAlpha(double value) {
    set(alpha(), value);
    return this;
  }

  public QaMultinomialMixture setEta(double value) {
    set(eta(), value);
    return this;
  }

  public QaMultinomialMixture setOutliers(double value) {
    set(outliers(), value);
    return this;
  }

  public QaMultinomialMixture setProbabilityCol(String value) {
    set(probabilityCol(), value);
    return this;
  }

  @Override
  Source<Corpus> source(TrainingData data, int k) {
    return data.documents(k);
  }

  @Override
  KChoice chooseK(TrainingData data) {
    int most = KChoice.limit(getMaxK(), source(data, 2).stats());
    return KChoice.open(most, most, Map.of());
  }

  @Override
  TrainingSetup<Corpus, QaMultinomialMixtureModel> training(TrainingData data, KChoice choice) {
    int k = choice.labels();
    Source<Corpus> source = source(data, k);
    DatasetStats stats = source.stats();
    double alpha = choice.open() && !isSet(alpha()) ? 1.0 / k : getAlpha();
    double eta = choice.open() && !isSet(eta()) ? openEta(stats) : getEta();
    return new TrainingSetup<>(
        ObjectiveFactories.ofDocuments(
            source,
            getVocabulary(),
            k,
            0,
            workload(stats, k),
            new MultinomialMixture(k, stats.width(), alpha, eta)),
        fitted -> model(fitted, choice, alpha, eta));
  }

  /**
   * No real text is multinomial, so under a fixed prior a larger corpus would pay for ever more
   * clusters.
   */
  private double openEta(DatasetStats stats) {
    return Math.max(getEta(), Math.min(1, OPEN_PRIOR_WEIGHT * stats.values() / stats.width()));
  }

  private QaMultinomialMixtureModel model(
      FitOutcome<Corpus> fitted, KChoice choice, double alpha, double eta) {
    int labels = choice.labels();
    int clusters = choice.clustersOf(fitted);
    double[] counts =
        IntStream.range(0, fitted.meanCounts().length)
            .filter(cell -> cell % labels < clusters)
            .mapToDouble(cell -> fitted.meanCounts()[cell])
            .toArray();
    double[] sizes = Arrays.copyOf(fitted.statistics().sums(), clusters);
    QaMultinomialMixtureModel model = new QaMultinomialMixtureModel(uid());
    model.set(model.alpha(), alpha);
    model.set(model.eta(), eta);
    return model.holding(
        QaTopicModel.contents(counts, clusters, eta, getVocabulary())
            .with("sizes", sizes)
            .with(
                MixingWeights.LOG_PRIORS,
                Arrays.stream(sizes).map(size -> Math.log(size + alpha)).toArray()));
  }

  private static Workload workload(DatasetStats stats, int k) {
    double nanos = (20 + 0.9 * k) * stats.values() + 3.0 * stats.width() * k;
    return new Workload(1e-9 * nanos, 50, Math.max(50_000, 500L * k));
  }
}
