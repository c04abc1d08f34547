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
import qacluster.ml.internal.KChoice;
import qacluster.ml.internal.KMeansEvidence;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ObjectiveFactories;
import qacluster.ml.internal.OutlierScreen;
import qacluster.ml.internal.RowParser;
import qacluster.ml.internal.RowWeights;
import qacluster.ml.internal.TrainingSetup;
import qacluster.ml.internal.UsedColumns;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;
import qacluster.model.kmeans.SparseKMeans;

/** k-means, in place of MLlib's KMeans. Wide vectors that are mostly 0 stay sparse. */
public final class QaKMeans extends QaEstimator<QaKMeans, QaKMeansModel>
    implements QaDistanceParams, QaWeightParams, QaOutlierParams {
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
  TrainingSetup<?, QaKMeansModel> training(Dataset<?> dataset, OutlierScreen screen) {
    return UsedColumns.areWorthKeepingSparse(dataset, getFeaturesCol())
        ? onSparse(dataset, screen)
        : onDense(dataset, screen);
  }

  private TrainingSetup<Points, QaKMeansModel> onDense(Dataset<?> dataset, OutlierScreen screen) {
    Distance distance = distance(this);
    Source<Points> source =
        RowParser.source(
            this,
            dataset,
            screen,
            FeatureKind.POINT,
            DataLayout.points(distance == Distance.COSINE));
    int k = getK();
    DatasetStats stats = ObjectiveFactories.enough(source.stats(), k, "points");
    double nanos = 80 + 2.2 * stats.width() + k * (1.1 + 0.02 * stats.width());
    Workload workload =
        new Workload(1e-9 * nanos * stats.rows(), 24, RowWeights.sampleItems(stats, 200L * k));
    return new TrainingSetup<>(
        source,
        ObjectiveFactories.ofPoints(
            stats,
            k,
            Moments.groupLength(stats.width()),
            workload,
            (moments, sample) -> new KMeans(k, distance, moments, sample)),
        fitted ->
            QaKMeansModel.of(
                uid(),
                ((KMeans) fitted.objective()).sizesAndMeans(fitted.statistics()),
                new ModelData()),
        () -> {
          Points sample = KChoice.sample(source, KChoice.samplePoints(getMaxK()));
          double[] moments = Moments.of(sample, Labels.zeros(sample.size(), 1), 1);
          return KMeansEvidence.choose(
              count -> new KMeans(count, distance, moments, null),
              sample,
              sample::squaredDistance,
              sample::weight,
              stats.weights().observations(),
              getMaxK());
        });
  }

  private TrainingSetup<SparsePoints, QaKMeansModel> onSparse(
      Dataset<?> dataset, OutlierScreen screen) {
    Distance distance = distance(this);
    UsedColumns used = UsedColumns.of(dataset, getFeaturesCol());
    Source<SparsePoints> source =
        RowParser.source(
            this,
            dataset,
            screen,
            FeatureKind.SPARSE_POINT,
            DataLayout.sparsePoints(used.columns(), distance == Distance.COSINE));
    int k = getK();
    DatasetStats stats = ObjectiveFactories.enough(source.stats(), k, "points");
    long cells = SparseKMeans.statisticsLength(k, used.columns().length);
    // The survey counts an entry's column and its value.
    double nanos =
        (10 + 0.25 * k) * stats.values() / 2 + (100 + 3.0 * k) * stats.rows() + 3.0 * cells;
    Workload workload =
        new Workload(1e-9 * nanos, 50, RowWeights.sampleItems(stats, Math.max(50_000, 500L * k)));
    SparseKMeans model = new SparseKMeans(k, used.columns().length, distance, used.magnitude());
    return new TrainingSetup<>(
        source,
        ObjectiveFactories.ofSparsePoints(cells, workload, model),
        fitted ->
            QaKMeansModel.of(
                uid(),
                model.sizesAndMeans(fitted.statistics()),
                new ModelData()
                    .with("columns", used.columns())
                    .with("size", new int[] {stats.width()})),
        () -> {
          SparsePoints sample = KChoice.sample(source, KChoice.samplePoints(getMaxK()));
          return KMeansEvidence.choose(
              count -> new SparseKMeans(count, used.columns().length, distance, used.magnitude()),
              sample,
              sample::squaredDistance,
              sample::weight,
              stats.weights().observations(),
              getMaxK());
        });
  }
}
