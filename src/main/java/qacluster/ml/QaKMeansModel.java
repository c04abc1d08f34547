package qacluster.ml;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.kmeans.Centres;
import qacluster.model.kmeans.Distance;

/**
 * Fitted k-means centres, which for the cosine distance have the length 1. An empty cluster is
 * never predicted.
 */
public final class QaKMeansModel extends QaModel<QaKMeansModel>
    implements QaDistanceParams, QaWeightParams, QaOutlierParams {
  private static final long serialVersionUID = 1L;

  private double[] sizes = {};
  private double[][] means = {};
  private int size;

  /** Of sparse centres, the columns that the means have. */
  private int[] columns = {};

  /** Made on first use. It is immutable, so threads that race only repeat the work. */
  private transient @Nullable Centres centres;

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaKMeansModel(String uid) {
    super(uid);
  }

  public static MLReader<QaKMeansModel> read() {
    return new ModelReader<>(QaKMeansModel.class, QaKMeansModel::loaded);
  }

  public static QaKMeansModel load(String path) {
    return read().load(path);
  }

  static QaKMeansModel of(String uid, double[][] sizesAndMeans, ModelData more) {
    return new QaKMeansModel(uid)
        .holding(
            more.with(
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
    columns = saved.wholeNumbers("columns");
    size = isSparse() ? saved.wholeNumbers("size")[0] : means[0].length;
  }

  /** Sparse if the training data was kept sparse. */
  public Vector[] clusterCenters() {
    return IntStream.range(0, sizes.length)
        .mapToObj(cluster -> centres().centre(cluster).clone())
        .map(
            centre ->
                isSparse()
                    ? Vectors.sparse(size, columns, centre).toSparse()
                    : Vectors.dense(centre))
        .toArray(Vector[]::new);
  }

  @Override
  public int predict(@Nullable Vector features) {
    return isOutlier(features) ? -1 : nearest(features).cluster();
  }

  @Override
  double misfit(@Nullable Vector features) {
    return nearest(features).distance();
  }

  @Override
  public double typicality(@Nullable Vector features) {
    boolean directionless =
        features != null
            && features.numNonzeros() == 0
            && QaKMeans.distance(this) == Distance.COSINE;
    return directionless ? -1 : -misfit(features);
  }

  private Centres.Nearest nearest(@Nullable Vector features) {
    FeatureKind.requireSize(features, size);
    if (!isSparse()) {
      return centres().nearest(FeatureKind.point(features));
    }
    SparseVector point = FeatureKind.sparsePoint(features);
    return centres()
        .nearest(
            Arrays.stream(point.indices())
                .map(column -> Arrays.binarySearch(columns, column))
                .toArray(),
            point.values());
  }

  private Centres centres() {
    Centres made = centres;
    if (made == null) {
      made = new Centres(sizes, means, QaKMeans.distance(this));
      centres = made;
    }
    return made;
  }

  private boolean isSparse() {
    return columns.length > 0;
  }

  @Override
  FeatureKind features() {
    return isSparse() ? FeatureKind.SPARSE_POINT : FeatureKind.POINT;
  }
}
