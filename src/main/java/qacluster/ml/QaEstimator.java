package qacluster.ml;

import java.util.Arrays;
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
import qacluster.engine.plan.Plan;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FitRequests;
import qacluster.ml.internal.KChoice;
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

  /** Set on the copy that makes the search of a fit that finds k. */
  transient @Nullable KChoice kChoice;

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

  @Override
  public int getK() {
    return kChoice == null ? QaParams.super.getK() : kChoice.labels();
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
    check(dataset);
    QaEstimator<E, M> search = settled(dataset, OutlierScreen.NONE);
    return new QaPlan(search.driver(dataset, search.training(dataset, OutlierScreen.NONE)).plan());
  }

  @Override
  public M fit(Dataset<?> dataset) {
    check(dataset);
    double share = this instanceof QaOutlierParams trimmed ? trimmed.getOutliers() : 0;
    M model;
    if (share > 0) {
      OutlierSearch.Found found = OutlierSearch.of(this, dataset, share);
      model = fitScreened(dataset, found.screen(), found.seconds());
      model.rejectBeyond(found.judge(), found.screen().limit());
    } else {
      model = fitScreened(dataset, OutlierScreen.NONE, 0);
    }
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
    model.warnings().forEach(listener()::warned);
    return model;
  }

  private void check(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    FitRequests.of(this, false);
  }

  /** Earlier fits have {@code spent} so many seconds of the search's time. */
  final M fitScreened(Dataset<?> dataset, OutlierScreen screen, double spent) {
    QaEstimator<E, M> search = settled(dataset, screen);
    TrainingSetup<?, M> training = search.training(dataset, screen);
    int most = KChoice.limit(getMaxK(), training.source().stats());
    M model = search.train(dataset, training, spent);
    // An open search that has used up its labels starts again with twice as many.
    for (KChoice last = search.kChoice;
        last != null && last.open() && model.getK() == last.labels() && last.labels() < most;
        last = search.kChoice) {
      search.kChoice =
          KChoice.open(Math.min(most, 2 * last.labels()), last.labels(), last.settings());
      model = search.train(dataset, search.training(dataset, screen), model.summary().seconds());
    }
    return model.setParent(this);
  }

  /** This estimator, or if it is to find k a copy that knows where to look. */
  private QaEstimator<E, M> settled(Dataset<?> dataset, OutlierScreen screen) {
    if (!getAutoK()) {
      return this;
    }
    QaEstimator<E, M> search = copy(ParamMap.empty()).setK(2);
    KChoice choice = search.training(dataset, screen).kChoice().get();
    choice.settings().forEach((name, value) -> search.set(search.getParam(name), value));
    search.kChoice = choice;
    return search;
  }

  /** Whether the search itself finds k, under a Dirichlet process. */
  final boolean isOpen() {
    return kChoice != null && kChoice.open();
  }

  /** The clusters of an outcome, which are its first labels. */
  final int clustersOf(FitOutcome<?> fitted) {
    return isOpen()
        ? (int) Arrays.stream(fitted.labelling().sizes()).filter(size -> size > 0).count()
        : getK();
  }

  private QaListener listener() {
    return listener == null ? new QaListener() {} : listener;
  }

  private <D> M train(Dataset<?> dataset, TrainingSetup<D, M> training, double spent) {
    FitOutcome<D> fitted = driver(dataset, training).fit(spent);
    M model = training.model().apply(fitted);
    if (kChoice != null) {
      model.set(model.k(), clustersOf(fitted));
    }
    for (Param<?> param : params()) {
      // What the model has resolved itself, such as an automatic covariance, stands.
      if (isSet(param)
          && model.hasParam(param.name())
          && !model.isSet(model.getParam(param.name()))) {
        model.set(model.getParam(param.name()), getOrDefault(param));
      }
    }
    FitRequests.recordChoices(model, fitted);
    model.trainedOn(dataset, training.source().stats(), fitted, kChoice);
    return model;
  }

  private <D> Driver<D> driver(Dataset<?> dataset, TrainingSetup<D, M> training) {
    return new Driver<>(
        dataset.sparkSession(),
        training.source(),
        training.objectiveFactory(),
        FitRequests.of(this, isOpen()),
        new Relay(listener()));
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
