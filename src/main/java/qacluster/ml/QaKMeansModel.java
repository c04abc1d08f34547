package qacluster.ml;

import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.kmeans.NearestCentre;

/** Fitted k-means centres. An empty cluster lies at the mean of the data and is never predicted. */
public final class QaKMeansModel extends QaModel<QaKMeansModel> {
  private static final long serialVersionUID = 1L;

  private double[] sizes = {};
  private double[][] means = {};

  /** Made on first use. It is immutable, so threads that race only repeat the work. */
  private transient @Nullable NearestCentre nearest;

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaKMeansModel(String uid) {
    super(uid);
  }

  public static MLReader<QaKMeansModel> read() {
    return new ModelReader<>(QaKMeansModel.class, QaKMeansModel::holding);
  }

  public static QaKMeansModel load(String path) {
    return read().load(path);
  }

  static QaKMeansModel of(String uid, double[][] sizesAndMeans) {
    return new QaKMeansModel(uid)
        .holding(
            new ModelData()
                .with(
                    "sizes",
                    Arrays.stream(sizesAndMeans).mapToDouble(cluster -> cluster[0]).toArray())
                .with(
                    "means",
                    Arrays.stream(sizesAndMeans)
                        .flatMapToDouble(cluster -> Arrays.stream(cluster).skip(1))
                        .toArray()));
  }

  @Override
  void unpack(ModelData saved) {
    sizes = saved.numbers("sizes");
    means = saved.rows("means", sizes.length);
  }

  public Vector[] clusterCenters() {
    return Arrays.stream(means).map(mean -> Vectors.dense(mean.clone())).toArray(Vector[]::new);
  }

  @Override
  public int predict(@Nullable Vector features) {
    FeatureKind.requireSize(features, means[0].length);
    NearestCentre search = nearest;
    if (search == null) {
      search = new NearestCentre(sizes, means);
      nearest = search;
    }
    return search.of(FeatureKind.point(features));
  }

  @Override
  FeatureKind features() {
    return FeatureKind.POINT;
  }
}
