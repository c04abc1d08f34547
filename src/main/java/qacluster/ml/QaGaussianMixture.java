package qacluster.ml;

import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import qacluster.UserError;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Workload;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.ObjectiveFactories;
import qacluster.ml.internal.RowParser;
import qacluster.ml.internal.TrainingSetup;
import qacluster.model.Points;
import qacluster.model.gmm.GaussianMixture;
import qacluster.model.gmm.GaussianPrior;

/** A Gaussian mixture with a normal-inverse-Wishart prior, in place of MLlib's GaussianMixture. */
public final class QaGaussianMixture extends QaEstimator<QaGaussianMixture, QaGaussianMixtureModel>
    implements QaGaussianMixtureParams {
  private static final long serialVersionUID = 1L;
  private static final int USUALLY_FULL_UP_TO = 100;
  private static final int MAX_FULL_DIMENSIONS = 256;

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

  public QaGaussianMixture setPriorScale(double value) {
    set(priorScale(), value);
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
  TrainingSetup<Points, QaGaussianMixtureModel> training(Dataset<?> dataset) {
    Source<Points> source = RowParser.source(this, dataset, FeatureKind.POINT, DataLayout.points());
    int k = getK();
    DatasetStats stats = ObjectiveFactories.enough(source.stats(), k, "points");
    int d = stats.width();
    boolean diagonal =
        getCovariance().equals("auto")
            ? d > USUALLY_FULL_UP_TO
            : getCovariance().equals("diagonal");
    if (!diagonal && d > MAX_FULL_DIMENSIONS) {
      throw new UserError(
          "A full covariance allows "
              + MAX_FULL_DIMENSIONS
              + " dimensions, and the points have "
              + d
              + ". Set covariance to diagonal, or use PCA.");
    }
    double scale = isSet(priorScale()) ? getPriorScale() : GaussianPrior.defaultScale(k, d);
    double kappa = isSet(kappa()) ? getKappa() : GaussianPrior.defaultKappa(scale);
    double alpha = isSet(alpha()) ? getAlpha() : GaussianPrior.defaultAlpha(k, stats.rows());
    GaussianPrior prior = new GaussianPrior(alpha, kappa, scale, diagonal);
    return new TrainingSetup<>(
        source,
        ObjectiveFactories.ofPoints(
            stats,
            k,
            GaussianMixture.clusterLength(d, diagonal),
            workload(stats, k, GaussianMixture.clusterLength(d, diagonal)),
            (moments, sample) -> new GaussianMixture(k, prior, moments, sample)),
        fitted -> {
          GaussianMixture mixture = (GaussianMixture) fitted.objective();
          QaGaussianMixtureModel model =
              QaGaussianMixtureModel.of(
                  uid(),
                  IntStream.range(0, k)
                      .mapToObj(c -> mixture.estimate(fitted.statistics(), c))
                      .toList());
          model.set(model.priorScale(), scale);
          model.set(model.kappa(), kappa);
          model.set(model.alpha(), alpha);
          model.set(model.covariance(), diagonal ? "diagonal" : "full");
          return model;
        });
  }

  private static Workload workload(DatasetStats stats, int k, int clusterLength) {
    double nanos = 100 + 1.1 * k + clusterLength * (0.8 + 0.04 * k);
    return new Workload(
        1e-9 * nanos * stats.rows(), 24, (long) k * Math.max(200, 8 * clusterLength));
  }
}
