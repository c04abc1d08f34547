package qacluster.ml;

import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Workload;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.ObjectiveFactories;
import qacluster.ml.internal.RowParser;
import qacluster.ml.internal.TrainingSetup;
import qacluster.model.Corpus;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;

/** Latent Dirichlet allocation with symmetric priors, in place of MLlib's LDA. */
public final class QaLda extends QaTopicEstimator<QaLda, QaLdaModel> implements QaLdaParams {
  private static final long serialVersionUID = 1L;

  // Small, because learning raises a prior quickly but lowers it slowly.
  private static final double FIRST_ALPHA = 0.1;
  private static final double FIRST_ETA = 0.05;

  public QaLda() {
    this(Identifiable.randomUID("QaLda"));
  }

  public QaLda(String uid) {
    super(uid);
    setDefaults(this);
  }

  static void setDefaults(QaLdaParams stage) {
    stage.setDefault(stage.k(), 10); // As in MLlib.
    stage.setDefault(stage.topicDistributionCol(), "topicDistribution");
  }

  public static MLReader<QaLda> read() {
    return new DefaultParamsReader<>();
  }

  public static QaLda load(String path) {
    return read().load(path);
  }

  public QaLda setDocConcentration(double value) {
    set(docConcentration(), value);
    return this;
  }

  public QaLda setTopicConcentration(double value) {
    set(topicConcentration(), value);
    return this;
  }

  public QaLda setTopicDistributionCol(String value) {
    set(topicDistributionCol(), value);
    return this;
  }

  @Override
  TrainingSetup<Corpus, QaLdaModel> training(Dataset<?> dataset) {
    Source<Corpus> source =
        RowParser.source(this, dataset, FeatureKind.TOKENS, DataLayout.tokens());
    int k = getK();
    DatasetStats stats = ObjectiveFactories.enough(source.stats(), k, "tokens");
    Lda lda =
        new Lda(
            k,
            stats.width(),
            isSet(docConcentration())
                ? Concentration.fixed(getDocConcentration())
                : Concentration.learnedFrom(FIRST_ALPHA),
            isSet(topicConcentration())
                ? Concentration.fixed(getTopicConcentration())
                : Concentration.learnedFrom(FIRST_ETA));
    return new TrainingSetup<>(
        source,
        ObjectiveFactories.ofDocuments(
            stats,
            getVocabulary(),
            lda.scratchBytes(stats.rows(), stats.items()),
            workload(stats, k),
            lda),
        fitted -> {
          Lda learned = (Lda) fitted.objective();
          QaLdaModel model = new QaLdaModel(uid());
          model.set(model.docConcentration(), learned.alpha());
          model.set(model.topicConcentration(), learned.eta());
          return model.holding(
              QaTopicModel.contents(fitted.meanCounts(), k, learned.eta(), getVocabulary()));
        });
  }

  private static Workload workload(DatasetStats stats, int k) {
    double nanos = (50 + 5 * Math.sqrt(k)) * stats.items() + 3.0 * stats.width() * k;
    return new Workload(1e-9 * nanos, 100, Math.max(5_000_000, 50_000L * k));
  }
}
