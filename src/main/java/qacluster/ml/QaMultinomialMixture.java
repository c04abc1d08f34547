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

  /** Short texts have few tokens, so η also grows with their number. It is 1 for so many. */
  private static final double OPEN_DOCUMENTS = 16_000;

  /** The α of short texts, in average clusters. */
  private static final double PRIOR_SIZE = 10;

  private static final int SHORT_TEXT = 8;

  private static final double MIN_ETA = 0.01;
  private static final double MAX_ETA = 0.5;

  /** A few documents, however long, cannot hold a cluster under a wider prior. */
  private static final double NARROW_ETA = 0.1;

  private static final double DOCUMENTS_PER_ETA = 250;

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
    double alpha = isSet(alpha()) ? getAlpha() : choice.open() ? 1.0 / k : sizePrior(stats, k);
    double eta = isSet(eta()) ? getEta() : choice.open() ? openEta(stats) : wordPrior(stats, k);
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
   * A few words, seldom seen, say less than a cluster's size does. Under a flat prior the large
   * clusters would take all such texts. Elsewhere that prior rightly leaves spare clusters empty.
   */
  private static double sizePrior(DatasetStats stats, int k) {
    boolean faint =
        stats.values() < SHORT_TEXT * stats.rows() && stats.values() < (long) k * stats.width();
    return faint ? Math.max(1, Math.min(1e8, PRIOR_SIZE * stats.rows() / k)) : 1;
  }

  /**
   * The prior weighs as much as an average cluster's words. A narrower one groups texts by the rare
   * words that they share by chance, and a wider one empties clusters.
   */
  private static double wordPrior(DatasetStats stats, int k) {
    double most = Math.max(NARROW_ETA, Math.min(MAX_ETA, stats.rows() / DOCUMENTS_PER_ETA / k));
    return Math.max(MIN_ETA, Math.min(most, (double) stats.values() / k / stats.width()));
  }

  /**
   * No real text is multinomial, so under a fixed prior a larger corpus would pay for ever more
   * clusters.
   */
  private double openEta(DatasetStats stats) {
    double wide =
        Math.max(OPEN_PRIOR_WEIGHT * stats.values() / stats.width(), stats.rows() / OPEN_DOCUMENTS);
    return Math.max(getEta(), Math.min(1, wide));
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
