package qacluster.ml;

import java.util.Locale;
import java.util.function.Function;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Secrets;
import qacluster.anneal.search.EarlierClusters;
import qacluster.anneal.search.TraceRow;
import qacluster.engine.Driver;
import qacluster.engine.Driver.FitObserver;
import qacluster.engine.FitOutcome;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.checkpoint.OldFormats;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Source;
import qacluster.fit.KChoice;
import qacluster.fit.TrainingData;
import qacluster.table.RowTable;

/**
 * What all estimators share: the search's parameters and the fit itself. Bad data or parameters
 * give an {@link IllegalArgumentException} before any sweep.
 *
 * @param <E> the estimator
 * @param <M> its model
 */
public abstract class QaEstimator<E extends QaEstimator<E, M>, M extends QaModel<M>>
    extends Estimator<M> implements QaParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private transient @Nullable QaListener listener;

  QaEstimator(String uid) {
    this.uid = uid;
    setSharedDefaults(this);
  }

  /** For estimators and models alike. Each estimator adds the defaults of its own parameters. */
  static void setSharedDefaults(QaParams stage) {
    stage.setDefault(stage.k(), 2);
    stage.setDefault(stage.autoK(), false);
    stage.setDefault(stage.maxK(), 100);
    stage.setDefault(stage.maxIter(), 200);
    stage.setDefault(stage.seed(), 1L);
    stage.setDefault(stage.effort(), "normal");
    stage.setDefault(stage.replicas(), 0);
    stage.setDefault(stage.method(), "qa");
    stage.setDefault(stage.schedule(), "auto");
    stage.setDefault(stage.beta0(), 0.2);
    stage.setDefault(stage.betaRate(), 1.02);
    stage.setDefault(stage.gammaRate(), 0.0);
    stage.setDefault(stage.coupling(), "purity");
    stage.setDefault(stage.moves(), "auto");
    stage.setDefault(stage.exchangeEvery(), 0);
    stage.setDefault(stage.timeLimit(), 0.0);
    stage.setDefault(stage.shards(), 0);
    stage.setDefault(stage.checkpointDir(), "");
    stage.setDefault(stage.checkpointSeconds(), -1.0);
    stage.setDefault(stage.initialCol(), "");
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    if (stage instanceof QaWeightParams weighted) {
      stage.setDefault(weighted.weightCol(), "");
    }
    if (stage instanceof QaOutlierParams trimmed) {
      stage.setDefault(trimmed.outliers(), 0.0);
    }
    if (stage instanceof QaKMeansParams kMeans) {
      stage.setDefault(kMeans.distanceCol(), "");
    }
    if (stage instanceof QaDistanceParams measured) {
      stage.setDefault(measured.distanceMeasure(), "euclidean");
    }
  }

  /** The rows as this model's data, for a search with k labels. */
  abstract Source<?> source(TrainingData data, int k);

  /** For {@code autoK}. */
  abstract KChoice chooseK(TrainingData data);

  abstract TrainingSetup<?, M> training(TrainingData data, KChoice choice);

  /** One estimator's part of a fit: its data and energy, and how the outcome becomes a model. */
  record TrainingSetup<D, M>(ObjectiveFactory<D> factory, Function<FitOutcome<D>, M> model) {}

  @Override
  public String uid() {
    return uid;
  }

  public E setK(int value) {
    set(k(), value);
    return self();
  }

  public E setAutoK(boolean value) {
    set(autoK(), value);
    return self();
  }

  public E setMaxK(int value) {
    set(maxK(), value);
    return self();
  }

  public E setEffort(String value) {
    set(effort(), value);
    return self();
  }

  /**
   * Unless an effort is set, replicas, sweeps and the paper's schedule mean thorough.
   *
   * @hidden
   */
  @Private
  public final String effectiveEffort() {
    return FitRequests.effort(this).name().toLowerCase(Locale.ROOT);
  }

  public E setMaxIter(int value) {
    set(maxIter(), value);
    return self();
  }

  public E setSeed(long value) {
    set(seed(), value);
    return self();
  }

  public E setReplicas(int value) {
    set(replicas(), value);
    return self();
  }

  public E setMethod(String value) {
    set(method(), value);
    return self();
  }

  public E setSchedule(String value) {
    set(schedule(), value);
    return self();
  }

  public E setBeta0(double value) {
    set(beta0(), value);
    return self();
  }

  public E setBetaRate(double value) {
    set(betaRate(), value);
    return self();
  }

  public E setGammaRate(double value) {
    set(gammaRate(), value);
    return self();
  }

  public E setLogGamma0(double value) {
    set(logGamma0(), value);
    return self();
  }

  public E setCoupling(String value) {
    set(coupling(), value);
    return self();
  }

  public E setMoves(String value) {
    set(moves(), value);
    return self();
  }

  public E setExchangeEvery(int value) {
    set(exchangeEvery(), value);
    return self();
  }

  public E setTimeLimit(double value) {
    set(timeLimit(), value);
    return self();
  }

  public E setShards(int value) {
    set(shards(), value);
    return self();
  }

  public E setCheckpointDir(String value) {
    set(checkpointDir(), value);
    return self();
  }

  public E setCheckpointSeconds(double value) {
    set(checkpointSeconds(), value);
    return self();
  }

  public E setInitialCol(String value) {
    set(initialCol(), value);
    return self();
  }

  public E setFeaturesCol(String value) {
    set(featuresCol(), value);
    return self();
  }

  public E setPredictionCol(String value) {
    set(predictionCol(), value);
    return self();
  }

  /** The listener is not saved with the estimator. */
  public E setListener(QaListener value) {
    listener = value;
    return self();
  }

  /** How {@link #fit} would use the cluster. Reads the data once, and refuses what cannot fit. */
  public QaPlan plan(Dataset<?> dataset) {
    return planTable(RowTable.of(dataset));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public QaPlan planTable(RowTable rows) {
    try (TrainingData data = checked(rows)) {
      KChoice choice = choice(data);
      Driver<?> driver =
          new Driver<>(
              rows.spark(), training(data, choice).factory(), FitRequests.of(this, choice, null));
      return new QaPlan(driver, this);
    }
  }

  @Override
  public M fit(Dataset<?> dataset) {
    return warnOf(fitTable(RowTable.of(dataset)));
  }

  /**
   * Rows that come packed are not packed again.
   *
   * @hidden
   */
  @Private
  public M fitTable(RowTable rows) {
    try (TrainingData data = checked(rows)) {
      return this instanceof QaOutlierParams trimmed && trimmed.getOutliers() > 0
          ? withoutOutliers(data, trimmed.getOutliers())
          : search(data, this, listener(), 0);
    }
  }

  /**
   * Tells the listener what is doubtful about a model of {@link #fitTable}.
   *
   * @hidden
   */
  @Private
  public <T extends QaModel<?>> T warnOf(T model) {
    if (getAutoK() && model.getK() == 1) {
      listener().warned("The data shows no clusters: one fits it better than any more do.");
    }
    if (getAutoK() && model.getK() == getMaxK()) {
      listener()
          .warned(
              "The fit found as many clusters as `maxK` allows, "
                  + getMaxK()
                  + ". Raise it to see whether there are more.");
    }
    ((QaModel<?>) model).warnings().forEach(listener()::warned);
    return model;
  }

  /**
   * Whether a release up to 1.2.0 has left a checkpoint in this folder.
   *
   * @hidden
   */
  @Private
  public static boolean hasOldCheckpoint(SparkSession spark, String checkpointDir) {
    return OldFormats.liesIn(ChecksummedFolder.at(checkpointDir, HadoopSettings.of(spark), spark));
  }

  private TrainingData checked(RowTable rows) {
    transformSchema(rows.schema());
    FitRequests.of(this, KChoice.given(getK()), null);
    return new TrainingData(
        rows,
        new TrainingData.Settings(
            getFeaturesCol(),
            this instanceof QaWeightParams weighted ? weighted.getWeightCol() : "",
            getInitialCol(),
            getAutoK(),
            getSeed()));
  }

  private M withoutOutliers(TrainingData data, double share) {
    OutlierSearch.Found found = OutlierSearch.of(this, data, share);
    try (TrainingData screened = found.screened()) {
      M model = search(screened, this, listener(), found.seconds());
      model.rejectBeyond(found.judge(), screened.limit());
      return model;
    }
  }

  private KChoice choice(TrainingData data) {
    return getAutoK() ? chooseK(data) : KChoice.given(getK());
  }

  /**
   * Fits this model as {@code how} says to search. Earlier fits have {@code spent} so many seconds.
   */
  final M search(TrainingData data, QaParams how, QaListener hearer, double spent) {
    KChoice choice = choice(data);
    M model = train(data, training(data, choice), choice, how, hearer, spent);
    // An open search that has used up its labels starts again with twice as many.
    while (choice.open() && model.getK() == choice.labels()) {
      int most = KChoice.limit(getMaxK(), source(data, choice.labels()).stats());
      if (choice.labels() >= most) {
        break;
      }
      choice =
          KChoice.open(Math.min(most, 2 * choice.labels()), choice.labels(), choice.settings());
      model = train(data, training(data, choice), choice, how, hearer, model.summary().seconds());
    }
    return model.setParent(this);
  }

  private QaListener listener() {
    return listener == null ? new Logging() : listener;
  }

  private <D> M train(
      TrainingData data,
      TrainingSetup<D, M> training,
      KChoice choice,
      QaParams how,
      QaListener hearer,
      double spent) {
    DatasetStats stats = training.factory().source().stats();
    EarlierClusters earlier =
        EarlierStart.sizes(data.rows().schema(), getInitialCol())
            .map(sizes -> new EarlierClusters(sizes, stats.rows()))
            .orElse(null);
    Driver<D> driver =
        new Driver<>(data.rows().spark(), training.factory(), FitRequests.of(how, choice, earlier));
    QaPlan plan = new QaPlan(driver, how);
    hearer.planned(plan);
    FitOutcome<D> fitted = driver.fit(plan.forecast, new Relay(hearer), spent);
    M model = training.model().apply(fitted);
    model.set(model.k(), choice.clustersOf(fitted));
    for (Param<?> param : params()) {
      // What the model has resolved itself, such as an automatic covariance, stands.
      if (isSet(param)
          && model.hasParam(param.name())
          && !model.isSet(model.getParam(param.name()))) {
        model.set(model.getParam(param.name()), getOrDefault(param));
      }
    }
    if (isSet(checkpointDir())) {
      // The model saves its parameters.
      model.set(model.checkpointDir(), Secrets.outOfUri(getCheckpointDir()));
    }
    FitRequests.recordChoices(model, fitted);
    model.trainedOn(data.rows(), stats, fitted, plan, choice);
    return model;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return ModelColumns.transformed(this, schema);
  }

  @Override
  public E copy(ParamMap extra) {
    E copy = defaultCopy(extra);
    return listener == null ? copy : copy.setListener(listener);
  }

  @SuppressWarnings("unchecked") // Each subclass names itself as E.
  final E self() {
    return (E) this;
  }

  /** Without a listener nobody sees the plan, so its one urgent line is a warning. */
  private static final class Logging implements QaListener {
    @Override
    public void planned(QaPlan plan) {
      plan.slowdown().ifPresent(this::warned);
    }
  }

  private record Relay(QaListener listener) implements FitObserver {

    @Override
    public void resumed(int sweep) {
      listener.resumed(sweep);
    }

    @Override
    public void swept(TraceRow row, int expectedSweeps, double secondsLeft) {
      listener.estimated(secondsLeft);
      listener.swept(QaSweep.of(row), expectedSweeps);
    }

    @Override
    public void warned(String message) {
      listener.warned(message);
    }
  }
}
