package qacluster.ml;

import java.util.Set;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Workload;
import qacluster.fit.ClusterLimits;
import qacluster.fit.KChoice;
import qacluster.fit.KMeansEvidence;
import qacluster.fit.KMeansWork;
import qacluster.fit.ObjectiveFactories;
import qacluster.fit.RowWeights;
import qacluster.fit.TrainingData;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.UsedColumns;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;
import qacluster.model.kmeans.SparseKMeans;

/** k-means, in place of MLlib's KMeans. Wide vectors that are mostly 0 stay sparse. */
public final class QaKMeans extends QaEstimator<QaKMeans, QaKMeansModel> implements QaKMeansParams {
  private static final long serialVersionUID = 1L;

  public QaKMeans() {
    this(Identifiable.randomUID("QaKMeans"));
  }

  public QaKMeans(String uid) {
    super(uid);
  }

  public static MLReader<QaKMeans> read() {
    return new DefaultParamsReader<>();
  }

  public static QaKMeans load(String path) {
    return read().load(path);
  }

  public QaKMeans setDistanceMeasure(String value) {
    set(distanceMeasure(), value);
    return this;
  }

  public QaKMeans setDistanceCol(String value) {
    set(distanceCol(), value);
    return this;
  }

  public QaKMeans setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  public QaKMeans setOutliers(double value) {
    set(outliers(), value);
    return this;
  }

  static Distance distance(QaDistanceParams stage) {
    return stage.getDistanceMeasure().equals("cosine") ? Distance.COSINE : Distance.EUCLIDEAN;
  }

  @Override
  Source<?> source(TrainingData data, int k) {
    return data.sparseColumns().isPresent() ? sparse(data, k) : dense(data, k);
  }

  private RowSource<Points> dense(TrainingData data, int k) {
    return data.points(k, distance(this) == Distance.COSINE);
  }

  private RowSource<SparsePoints> sparse(TrainingData data, int k) {
    ClusterLimits.requireUsual(
        k, "k-means on text or sparse points", "Lower `k`, or cluster the points with `pca`");
    return data.sparsePoints(k, distance(this) == Distance.COSINE);
  }

  @Override
  KChoice chooseK(TrainingData data) {
    long wanted = KChoice.samplePoints(getMaxK());
    long observations = source(data, 2).stats().weights().observations();
    if (data.sparseColumns().isPresent()) {
      UsedColumns used = data.sparseColumns().get();
      SparsePoints sample = sparse(data, 2).gatherItems(wanted).data();
      return KMeansEvidence.choose(
          count -> new SparseKMeans(count, used.columns().length, distance(this), used.magnitude()),
          sample,
          sample::squaredDistance,
          sample::weight,
          observations,
          getMaxK());
    }
    Points sample = dense(data, 2).gatherItems(wanted).data();
    double[] moments = Moments.of(sample);
    return KMeansEvidence.choose(
        count -> new KMeans(count, distance(this), moments),
        sample,
        sample::squaredDistance,
        sample::weight,
        observations,
        getMaxK());
  }

  @Override
  TrainingSetup<?, QaKMeansModel> training(TrainingData data, KChoice choice) {
    return data.sparseColumns().isPresent()
        ? onSparse(data, data.sparseColumns().get(), choice.labels())
        : onDense(data, choice.labels());
  }

  private TrainingSetup<Points, QaKMeansModel> onDense(TrainingData data, int k) {
    Source<Points> source = dense(data, k);
    boolean hasGivenMoves = !Set.of("auto", "none").contains(getMoves());
    if (hasGivenMoves) {
      ClusterLimits.requireUsual(k, "a search with added moves", "Leave `moves` unset");
    }
    boolean needsAllClusters = hasGivenMoves || !getMethod().equals("qa");
    return new TrainingSetup<>(
        ObjectiveFactories.ofPoints(
            source,
            (long) k * KMeans.clusterLength(source.stats().width()),
            effort ->
                KMeansWork.of(source.stats(), k, needsAllClusters || effort == Effort.THOROUGH),
            moments -> new KMeans(k, distance(this), moments)),
        fitted ->
            QaKMeansModel.of(
                uid(),
                ((KMeans) fitted.objective()).sizesAndMeans(fitted.statistics()),
                new ModelData()));
  }

  private TrainingSetup<SparsePoints, QaKMeansModel> onSparse(
      TrainingData data, UsedColumns used, int k) {
    Source<SparsePoints> source = sparse(data, k);
    DatasetStats stats = source.stats();
    long cells = SparseKMeans.statisticsLength(k, used.columns().length);
    // The survey counts an entry's column and its value.
    double nanos =
        (10 + 0.25 * k) * stats.values() / 2 + (100 + 3.0 * k) * stats.rows() + 3.0 * cells;
    Workload workload =
        new Workload(1e-9 * nanos, 50, RowWeights.sampleItems(stats, Math.max(50_000, 500L * k)));
    SparseKMeans model =
        new SparseKMeans(k, used.columns().length, distance(this), used.magnitude());
    return new TrainingSetup<>(
        ObjectiveFactories.ofSparsePoints(source, cells, workload, model),
        fitted ->
            QaKMeansModel.of(
                uid(),
                model.sizesAndMeans(fitted.statistics()),
                new ModelData()
                    .with("columns", used.columns())
                    .with("size", new int[] {stats.width()})));
  }
}
