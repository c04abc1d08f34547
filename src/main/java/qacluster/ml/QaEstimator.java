package qacluster.ml;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.search.TraceRow;
import qacluster.engine.Driver;
import qacluster.engine.FitObserver;
import qacluster.engine.FitOutcome;
import qacluster.engine.FitRequest;
import qacluster.engine.plan.Plan;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FitRequests;
import qacluster.ml.internal.OutlierScreen;
import qacluster.ml.internal.TrainingSetup;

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
    if (stage instanceof QaDistanceParams measured) {
      stage.setDefault(measured.distanceMeasure(), "euclidean");
    }
  }

  abstract TrainingSetup<?, M> training(Dataset<?> dataset, OutlierScreen screen);

  @Override
  public String uid() {
    return uid;
  }

  public E setK(int value) {
    set(k(), value);
    return self();
  }

  public E setEffort(String value) {
    set(effort(), value);
    return self();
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
    FitRequest request = request(dataset);
    return new QaPlan(driver(dataset, training(dataset, OutlierScreen.NONE), request).plan());
  }

  @Override
  public M fit(Dataset<?> dataset) {
    FitRequest request = request(dataset);
    double share = this instanceof QaOutlierParams trimmed ? trimmed.getOutliers() : 0;
    OutlierScreen screen =
        share > 0 ? OutlierSearch.screen(this, dataset, share) : OutlierScreen.NONE;
    M model = train(dataset, training(dataset, screen), request);
    if (share > 0) {
      model.rejectBeyond(model.screening(share, dataset).limit());
    }
    model.warnings().forEach(listener()::warned);
    return model;
  }

  final M fitScreened(Dataset<?> dataset, OutlierScreen screen) {
    return train(dataset, training(dataset, screen), request(dataset));
  }

  private QaListener listener() {
    return listener == null ? new QaListener() {} : listener;
  }

  private FitRequest request(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    return FitRequests.of(this);
  }

  private <D> M train(Dataset<?> dataset, TrainingSetup<D, M> training, FitRequest request) {
    FitOutcome<D> fitted = driver(dataset, training, request).fit();
    M model = training.model().apply(fitted).setParent(this);
    for (Param<?> param : params()) {
      // What the model has resolved itself, such as an automatic covariance, stands.
      if (isSet(param)
          && model.hasParam(param.name())
          && !model.isSet(model.getParam(param.name()))) {
        model.set(model.getParam(param.name()), getOrDefault(param));
      }
    }
    FitRequests.recordChoices(model, fitted);
    model.trainedOn(dataset, training.source().stats(), fitted);
    return model;
  }

  private <D> Driver<D> driver(
      Dataset<?> dataset, TrainingSetup<D, M> training, FitRequest request) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(dataset.sparkSession().sparkContext());
    return new Driver<>(
        context, training.source(), training.objectiveFactory(), request, new Relay(listener()));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Columns.transformed(this, schema);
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

  private record Relay(QaListener listener) implements FitObserver {
    @Override
    public void planned(Plan plan) {
      listener.planned(new QaPlan(plan));
    }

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
