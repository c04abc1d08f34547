package qacluster.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.FitOutcome;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.RowSource;
import qacluster.engine.plan.Workload;
import qacluster.fit.FittedLevels;
import qacluster.fit.GaussianPilot;
import qacluster.fit.KChoice;
import qacluster.fit.ObjectiveFactories;
import qacluster.fit.RowWeights;
import qacluster.fit.TrainingData;
import qacluster.ml.internal.ParamValues;
import qacluster.model.Points;
import qacluster.model.gmm.CategoricalFactors;
import qacluster.model.gmm.Covariance;
import qacluster.model.gmm.DefaultPrior;
import qacluster.model.gmm.Gaussian;
import qacluster.model.gmm.GaussianMixture;
import qacluster.model.gmm.GaussianPrior;
import qacluster.prepare.stats.Categories;

/**
 * A Gaussian mixture with a normal-inverse-Wishart prior, in place of MLlib's GaussianMixture. Each
 * category that {@link qacluster.ml.feature.QaCategoryEncoder} has numbered is a
 * Dirichlet-multinomial factor beside the Gaussian.
 */
public final class QaGaussianMixture extends QaEstimator<QaGaussianMixture, QaGaussianMixtureModel>
    implements QaGaussianMixtureParams {
  private static final long serialVersionUID = 1L;

  private static final int SPARE_LABELS = 6;
  private static final int MAX_FULL_DIMENSIONS = 256;

  /** On a smaller sample, the energy merges small clusters. */
  private static final int SAMPLE_POINTS_PER_CLUSTER = 200;

  private static final long SAMPLE_POINTS_PER_PARAMETER = 8;

  public QaGaussianMixture() {
    this(Identifiable.randomUID("QaGaussianMixture"));
  }

  public QaGaussianMixture(String uid) {
    super(uid);
    setDefaults(this);
  }

  static void setDefaults(QaGaussianMixtureParams stage) {
    stage.setDefault(stage.covariance(), "auto");
    stage.setDefault(stage.probabilityCol(), "probability");
  }

  public static MLReader<QaGaussianMixture> read() {
    return new DefaultParamsReader<>();
  }

  public static QaGaussianMixture load(String path) {
    return read().load(path);
  }

  public QaGaussianMixture setAlpha(double value) {
    set(alpha(), value);
    return this;
  }

  public QaGaussianMixture setKappa(double value) {
    set(kappa(), value);
    return this;
  }

  public QaGaussianMixture setEta(double value) {
    set(eta(), value);
    return this;
  }

  public QaGaussianMixture setPriorScale(double value) {
    set(priorScale(), value);
    return this;
  }

  public QaGaussianMixture setVarianceFloor(double... value) {
    set(varianceFloor(), value.clone());
    return this;
  }

  public QaGaussianMixture setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  public QaGaussianMixture setOutliers(double value) {
    set(outliers(), value);
    return this;
  }

  public QaGaussianMixture setCovariance(String value) {
    set(covariance(), value);
    return this;
  }

  public QaGaussianMixture setProbabilityCol(String value) {
    set(probabilityCol(), value);
    return this;
  }

  @Override
  RowSource<Points> source(TrainingData data, int k) {
    return data.points(k, false);
  }

  @Override
  TrainingSetup<Points, QaGaussianMixtureModel> training(TrainingData data, KChoice choice) {
    int k = choice.labels();
    RowSource<Points> source = source(data, k);

    GaussianPrior prior = prior(source, choice, categories(data));
    int numbers = prior.floors().length;
    int clusterLength = prior.covariance().clusterLength(numbers) + prior.categories().levels();
    if (prior.covariance().hasCorrelations() && numbers > MAX_FULL_DIMENSIONS) {
      throw new UserError(
          Messages.format(
              "A %s covariance allows %d dimensions, and the points have %d. Set `covariance` to diagonal, or use PCA.",
              prior.covariance(), MAX_FULL_DIMENSIONS, numbers));
    }
    return new TrainingSetup<>(
        ObjectiveFactories.ofPoints(
            source,
            (long) k * clusterLength,
            effort -> workload(source.stats(), prior, choice),
            moments -> new GaussianMixture(k, choice.expected(), prior, moments)),
        fitted -> recording(prior, model(fitted, choice.clustersOf(fitted), prior.categories())));
  }

  private CategoricalFactors categories(TrainingData data) {
    Categories marked = Categories.of(data.rows().schema().apply(getFeaturesCol()));
    if (isSet(eta()) && (marked.isEmpty() || marked.oneHot())) {
      throw new UserError(
          "`eta` does not apply: it is the prior of categories, and the features have none. Leave it out.");
    }
    return marked.oneHot()
        ? CategoricalFactors.NONE
        : new CategoricalFactors(marked.levelCounts(), isSet(eta()) ? getEta() : DefaultPrior.ETA);
  }

  private QaGaussianMixtureModel model(
      FitOutcome<Points> fitted, int clusters, CategoricalFactors categories) {
    GaussianMixture mixture = (GaussianMixture) fitted.objective();
    List<Gaussian> gaussians = mixture.estimates(fitted.statistics()).subList(0, clusters);
    return QaGaussianMixtureModel.of(
        uid(),
        gaussians,
        FittedLevels.saved(
            categories,
            Arrays.copyOf(
                mixture.levelCounts(fitted.statistics()), clusters * categories.levels())),
        gaussians.stream().mapToDouble(mixture::logPrior).toArray());
  }

  /** A pilot picks the covariance and a first k, and the search gets room for twice as many. */
  @Override
  KChoice chooseK(TrainingData data) {
    RowSource<Points> source = source(data, 2);
    int most = KChoice.limit(getMaxK(), source.stats());
    CategoricalFactors categories = categories(data);
    GaussianPilot.Guess guess =
        GaussianPilot.forUnknownK(source, most, categories)
            .guess(
                fixedCovariance(getCovariance(), source.stats().width() - categories.columns()),
                (shape, defaults) ->
                    prior(
                        shape,
                        isSet(priorScale()) ? getPriorScale() : defaults.scale(),
                        isSet(priorScale())
                            ? new double[defaults.floors().length]
                            : defaults.floors(),
                        1.0 / most,
                        categories));
    return KChoice.open(
        Math.min(most, 2 * guess.k() + SPARE_LABELS),
        guess.k(),
        Map.of("covariance", guess.covariance().toString()));
  }

  /** A given prior scale leaves nothing to the data. */
  private GaussianPrior prior(
      RowSource<Points> source, KChoice choice, CategoricalFactors categories) {
    int d = source.stats().width() - categories.columns();
    double alpha =
        choice.open()
            ? 1.0 / KChoice.limit(getMaxK(), source.stats())
            : Math.min(DefaultPrior.alpha(choice.labels(), source.stats().weights().total()), 1e8);
    Optional<Covariance> fixed =
        fixedCovariance((String) choice.settings().getOrDefault("covariance", getCovariance()), d);
    if (isSet(priorScale())) {
      return prior(fixed.orElseThrow(), getPriorScale(), new double[d], alpha, categories);
    }
    GaussianPilot pilot = GaussianPilot.forK(source, choice.expected(), categories);
    DefaultPrior defaults = pilot.defaults();
    Function<Covariance, GaussianPrior> priors =
        shape -> prior(shape, defaults.scale(), defaults.floors(), alpha, categories);
    return fixed.map(priors).orElseGet(() -> pilot.likeliest(priors));
  }

  private GaussianPrior prior(
      Covariance covariance,
      double scale,
      double[] floors,
      double usualAlpha,
      CategoricalFactors categories) {
    return new GaussianPrior(
        covariance,
        isSet(alpha()) ? getAlpha() : usualAlpha,
        isSet(kappa()) ? getKappa() : Math.max(DefaultPrior.kappa(scale), 1e-8),
        scale,
        isSet(varianceFloor())
            ? ParamValues.list(this, varianceFloor(), 0, floors.length, "columns")
            : floors,
        categories);
  }

  /** Empty if the evidence is to decide. */
  private Optional<Covariance> fixedCovariance(String name, int dimensions) {
    if (!name.equals("auto")) {
      return Optional.of(Covariance.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    return Optional.of(
            dimensions > GaussianPilot.USUALLY_FULL_UP_TO ? Covariance.DIAGONAL : Covariance.FULL)
        .filter(unused -> isSet(priorScale()));
  }

  private static QaGaussianMixtureModel recording(
      GaussianPrior prior, QaGaussianMixtureModel model) {
    model.set(model.priorScale(), prior.scale());
    model.set(
        model.varianceFloor(),
        Arrays.stream(prior.floors()).allMatch(floor -> floor == 0)
            ? new double[1]
            : prior.floors());
    model.set(model.kappa(), prior.kappa());
    model.set(model.alpha(), prior.alpha());
    if (prior.categories().columns() > 0) {
      model.set(model.eta(), prior.categories().eta);
    }
    model.set(model.covariance(), prior.covariance().toString());
    return model;
  }

  private Workload workload(DatasetStats stats, GaussianPrior prior, KChoice choice) {
    int k = choice.labels();
    Covariance covariance = prior.covariance();
    int length = covariance.clusterLength(prior.floors().length);
    // Tied clusters have only their means for themselves.
    int own =
        covariance == Covariance.TIED
            ? Covariance.DIAGONAL.clusterLength(prior.floors().length)
            : length;
    double nanos =
        100
            + 1.1 * k
            + 0.8 * length
            + (covariance == Covariance.TIED ? 0.15 : 0.04) * k * own
            + prior.categories().columns() * (15 + 0.3 * k);
    long perCluster =
        Math.max(
            SAMPLE_POINTS_PER_CLUSTER,
            SAMPLE_POINTS_PER_PARAMETER * (own + prior.categories().levels()));
    return new Workload(
        1e-9 * nanos * stats.rows(),
        24,
        RowWeights.sampleItems(
            stats, Math.max(choice.expected() * perCluster, SAMPLE_POINTS_PER_PARAMETER * length)));
  }
}
