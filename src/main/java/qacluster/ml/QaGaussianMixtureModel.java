package qacluster.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseMatrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.fit.FittedLevels;
import qacluster.fit.MixingWeights;
import qacluster.fit.Probabilities;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.gmm.Gaussian;
import qacluster.model.gmm.GaussianDensity;
import qacluster.model.gmm.MixtureDensity;

/**
 * A fitted Gaussian mixture. Means and covariances are posterior means; an empty cluster weighs 0.
 */
public final class QaGaussianMixtureModel extends QaModel<QaGaussianMixtureModel>
    implements QaGaussianMixtureParams {
  private static final long serialVersionUID = 1L;

  /** A probability below a billionth of the largest is only estimated. */
  private static final double NEGLIGIBLE_LOG = Math.log(1e9);

  private double[] weights = {};
  private double[] logWeights = {};
  private double[][] means = {};
  private double[][] covariances = {};
  private GaussianDensity[] densities = {};
  private FittedLevels levels = new FittedLevels(new ModelData(), 1);

  /** Made on first use. It is immutable, so threads that race only repeat the work. */
  private transient @Nullable MixtureDensity mixture;

  /** For the service loader of Spark Connect. */
  public QaGaussianMixtureModel() {
    this(Identifiable.randomUID("QaGaussianMixtureModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaGaussianMixtureModel(String uid) {
    super(uid);
    QaGaussianMixture.setDefaults(this);
  }

  public static MLReader<QaGaussianMixtureModel> read() {
    return new ModelReader<>(QaGaussianMixtureModel.class, QaGaussianMixtureModel::loaded);
  }

  public static QaGaussianMixtureModel load(String path) {
    return read().load(path);
  }

  static QaGaussianMixtureModel of(
      String uid, List<Gaussian> gaussians, ModelData levels, double... logPriors) {
    return new QaGaussianMixtureModel(uid)
        .holding(
            levels
                .with(MixingWeights.LOG_PRIORS, logPriors)
                .with("sizes", gaussians.stream().mapToDouble(Gaussian::size).toArray())
                .with(
                    "means",
                    gaussians.stream().flatMapToDouble(g -> Arrays.stream(g.mean())).toArray())
                .with(
                    "covariances",
                    gaussians.stream()
                        .flatMapToDouble(g -> Arrays.stream(g.covariance()))
                        .toArray()));
  }

  @Override
  void unpack(ModelData saved) {
    double[] sizes = saved.numbers("sizes");
    weights = Probabilities.normalized(sizes);
    logWeights = MixingWeights.logs(saved);
    levels = new FittedLevels(saved, sizes.length);
    means = saved.rows("means", sizes.length);
    covariances = saved.rows("covariances", sizes.length);
    densities = new GaussianDensity[sizes.length];
    Arrays.setAll(
        densities, c -> new GaussianDensity(new Gaussian(sizes[c], means[c], covariances[c])));
  }

  public QaGaussianMixtureModel setProbabilityCol(String value) {
    set(probabilityCol(), value);
    return this;
  }

  /** Each cluster's part of the training rows. Scoring adds the prior, as the fit did. */
  public double[] weights() {
    return weights.clone();
  }

  /** The means of the features that are numbers. */
  public Vector[] clusterCenters() {
    return Arrays.stream(means).map(mean -> Vectors.dense(mean.clone())).toArray(Vector[]::new);
  }

  /**
   * For each category, the probability of its levels: a row for each cluster, and a column for each
   * level.
   */
  public Matrix[] levelProbabilities() {
    return IntStream.range(0, levels.columns())
        .mapToObj(levels::probabilities)
        .toArray(Matrix[]::new);
  }

  FittedLevels levels() {
    return levels;
  }

  /** One row per cluster, with the columns {@code mean} and {@code cov}. */
  public Dataset<Row> gaussiansDF() {
    return table(
        IntStream.range(0, means.length)
            .mapToObj(c -> RowFactory.create(Vectors.dense(means[c]), covariance(c)))
            .toList(),
        new StructType()
            .add("mean", SQLDataTypes.VectorType())
            .add("cov", SQLDataTypes.MatrixType()));
  }

  private Matrix covariance(int cluster) {
    int d = means[cluster].length;
    double[] values = covariances[cluster];
    return values.length == d * d
        ? Matrices.dense(d, d, values)
        : SparseMatrix.spdiag(Vectors.dense(values));
  }

  public Vector predictProbability(Vector features) {
    return Vectors.dense(shares(features));
  }

  @Override
  public int predict(@Nullable Vector features) {
    return isOutlier(features)
        ? -1
        : Vectors.dense(Probabilities.fromLogs(jointLogs(features, 0))).argmax();
  }

  @Override
  double[] shares(@Nullable Vector features) {
    return Probabilities.fromLogs(jointLogs(features, NEGLIGIBLE_LOG));
  }

  @Override
  double misfit(@Nullable Vector features) {
    return -StatUtils.max(jointLogs(features, 0));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public double typicality(@Nullable Vector features) {
    return -misfit(features);
  }

  private double[] jointLogs(@Nullable Vector features, double margin) {
    FeatureKind.requireSize(features, means[0].length + levels.columns());
    MixtureDensity density = mixture;
    if (density == null) {
      density = new MixtureDensity(logWeights, densities);
      mixture = density;
    }
    double[] point = FeatureKind.point(features);
    return levels.columns() == 0
        ? density.jointLogs(point, margin)
        : density.jointLogs(point, levels.added(logWeights, point), margin);
  }

  @Override
  void renumber(ModelData moved, int[] sources, QaGaussianMixtureModel copy) {
    renumberCounts(moved, sources, "sizes", MixingWeights.LOG_PRIORS, FittedLevels.COUNTS);
    renumberMeans(moved, sources, "means", "covariances");
  }

  @Override
  FeatureKind features() {
    return FeatureKind.POINT;
  }
}
