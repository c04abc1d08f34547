package qacluster.ml;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.UserError;
import qacluster.anneal.search.KDescent;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Workload;
import qacluster.fit.KChoice;
import qacluster.fit.LdaWork;
import qacluster.fit.ObjectiveFactories;
import qacluster.fit.TrainingData;
import qacluster.ml.internal.ParamValues;
import qacluster.model.Corpus;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;

/** Latent Dirichlet allocation, in place of MLlib's LDA. */
public final class QaLda extends QaTopicEstimator<QaLda, QaLdaModel> implements QaLdaParams {
  private static final long serialVersionUID = 1L;

  // Small, because learning raises a prior quickly but lowers it slowly.
  private static final double FIRST_ALPHA = 0.1;
  private static final double FIRST_ETA = 0.05;

  private static final long SAMPLE_TOKENS_PER_TOPIC = 10_000;

  public QaLda() {
    this(Identifiable.randomUID("QaLda"));
  }

  public QaLda(String uid) {
    super(uid);
    setDefaults(this);
  }

  static void setDefaults(QaLdaParams stage) {
    stage.setDefault(stage.k(), 10); // As in MLlib.
    stage.setDefault(stage.docPrior(), "symmetric");
    stage.setDefault(stage.topicDistributionCol(), "topicDistribution");
  }

  public static MLReader<QaLda> read() {
    return new DefaultParamsReader<>();
  }

  public static QaLda load(String path) {
    return read().load(path);
  }

  public QaLda setDocConcentration(double value) {
    clear(docConcentrations());
    set(docConcentration(), value);
    return this;
  }

  /** An α for each topic, or one for all. */
  public QaLda setDocConcentration(double[] value) {
    if (value.length == 1) {
      return setDocConcentration(value[0]);
    }
    set(docConcentrations(), value.clone());
    return this;
  }

  public QaLda setDocPrior(String value) {
    set(docPrior(), value);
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
  Source<Corpus> source(TrainingData data, int k) {
    return data.tokens(k);
  }

  @Override
  TrainingSetup<Corpus, QaLdaModel> training(TrainingData data, KChoice choice) {
    int k = choice.labels();
    Source<Corpus> source = source(data, k);
    DatasetStats stats = source.stats();
    Workload workload = LdaWork.of(stats, k, hasFixedPriors());
    Lda lda =
        new Lda(
            k,
            stats.width(),
            alpha(k).narrowingFrom(Lda.wideAlpha(k, (double) stats.items() / stats.rows())),
            eta()
                .narrowingFrom(
                    Lda.wideEta(
                        k,
                        (double) Math.min(stats.items(), workload.sampleItems()) / stats.width())));
    return new TrainingSetup<>(
        ObjectiveFactories.ofDocuments(
            source,
            getVocabulary(),
            lda.sumsLength(),
            lda.scratchBytes(stats.rows(), stats.items()),
            workload,
            lda),
        fitted -> {
          Lda learned = (Lda) fitted.objective();
          QaLdaModel model = new QaLdaModel(uid());
          model.set(model.docConcentration(), Math.max(1e-8, StatUtils.mean(learned.alphas())));
          if (learned.hasClusterPriors()) {
            model.set(model.docConcentrations(), learned.alphas());
          }
          model.set(model.topicConcentration(), learned.eta());
          return model.holding(
              QaTopicModel.contents(fitted.meanCounts(), k, learned.eta(), getVocabulary()));
        });
  }

  /** Under a symmetric α. */
  @Override
  KChoice chooseK(TrainingData data) {
    if (isSet(docConcentrations())) {
      throw new UserError("`docConcentrations` has an α for each topic, so it needs a given `k`.");
    }
    RowSource<Corpus> source = data.tokens(2);
    Corpus sample = source.gatherItems(SAMPLE_TOKENS_PER_TOPIC * Math.max(getMaxK(), 100)).data();
    Concentration alpha =
        isSet(docConcentration())
            ? Concentration.fixed(getDocConcentration())
            : Concentration.learnedFrom(FIRST_ALPHA);
    int words = source.stats().width();
    int most = KChoice.limit(getMaxK(), Math.min(words, sample.documents()));
    ObjectiveFactories.requireWordCells(words, most);
    return KChoice.best(
        "free energy",
        KDescent.scores(
            count -> new Lda(count, words, alpha, eta()),
            sample,
            1,
            most,
            KDescent.Criterion.ENERGY));
  }

  private Concentration eta() {
    return isSet(topicConcentration())
        ? Concentration.fixed(getTopicConcentration())
        : Concentration.learnedFrom(FIRST_ETA);
  }

  private Concentration alpha(int k) {
    if (isSet(docConcentrations())) {
      return Concentration.fixed(ParamValues.list(this, docConcentrations(), 1e-8, k, "topics"));
    }
    boolean asymmetric = getDocPrior().equals("asymmetric");
    if (asymmetric && isSet(docConcentration())) {
      throw new UserError(
          "`docPrior` is asymmetric, but one `docConcentration` is given for all topics. Leave one of them out.");
    }
    return isSet(docConcentration())
        ? Concentration.fixed(getDocConcentration())
        : Concentration.learnedFrom(
            DoubleStream.generate(() -> FIRST_ALPHA).limit(asymmetric ? k : 1).toArray());
  }

  private boolean hasFixedPriors() {
    return isSet(topicConcentration()) && (isSet(docConcentration()) || isSet(docConcentrations()));
  }
}
