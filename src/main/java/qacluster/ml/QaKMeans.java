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
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.kmeans.KMeans;

/** The k-means loss, in place of MLlib's KMeans with Euclidean distance. */
public final class QaKMeans extends QaEstimator<QaKMeans, QaKMeansModel> {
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

  @Override
  TrainingSetup<Points, QaKMeansModel> training(Dataset<?> dataset) {
    Source<Points> source = RowParser.source(this, dataset, FeatureKind.POINT, DataLayout.points());
    int k = getK();
    DatasetStats stats = ObjectiveFactories.enough(source.stats(), k, "points");
    return new TrainingSetup<>(
        source,
        ObjectiveFactories.ofPoints(
            stats,
            k,
            Moments.groupLength(stats.width()),
            workload(stats, k),
            (moments, sample) -> new KMeans(k, moments, sample)),
        fitted ->
            QaKMeansModel.of(
                uid(), ((KMeans) fitted.objective()).sizesAndMeans(fitted.statistics())));
  }

  private static Workload workload(DatasetStats stats, int k) {
    double nanos = 80 + 2.2 * stats.width() + k * (1.1 + 0.02 * stats.width());
    return new Workload(1e-9 * nanos * stats.rows(), 24, 200L * k);
  }
}
