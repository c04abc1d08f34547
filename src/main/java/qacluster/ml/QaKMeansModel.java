package qacluster.ml;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.kmeans.Centres;
import qacluster.model.kmeans.Distance;

/**
 * Fitted k-means centres, which for the cosine distance have the length 1. An empty cluster is
 * never predicted.
 */
public final class QaKMeansModel extends QaModel<QaKMeansModel> implements QaKMeansParams {
  private static final long serialVersionUID = 1L;

  private double[] sizes = {};

  private int size;

  /** Of sparse centres, the columns that the means have. */
  private int[] columns = {};

  /** Made on first use. */
  private transient @Nullable Centres centres;

  /** For the service loader of Spark Connect. */
  public QaKMeansModel() {
    this(Identifiable.randomUID("QaKMeansModel"));
  }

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

    columns = saved.wholeNumbers("columns");
    size =
        isSparse() ? saved.wholeNumbers("size")[0] : saved.numbers("means").length / sizes.length;
  }

  /** Sparse if the training data was kept sparse. */
  public Vector[] clusterCenters() {
    return vectors(
        IntStream.range(0, sizes.length).mapToObj(cluster -> centres().centre(cluster).clone()));
  }

  /** With the centres of another fit of the same data after its own. */
  QaKMeansModel joined(QaKMeansModel other) {
    return withClustersOf(other, "sizes", "means");
  }

  /** The centres before the cosine distance scales them. */
  Vector[] means() {
    return vectors(Stream.of(meanRows()));
  }

  private double[][] meanRows() {
    return new ModelData().with("means", fitted("means")).rows("means", sizes.length);
  }

  private Vector[] vectors(Stream<double[]> rows) {
    return rows.map(
            row -> isSparse() ? Vectors.sparse(size, columns, row).toSparse() : Vectors.dense(row))
        .toArray(Vector[]::new);
  }

  @Override
  public int predict(@Nullable Vector features) {
    return isOutlier(features) ? -1 : nearest(features).cluster();
  }

  /** How far a row is from a cluster's centre: the Euclidean distance, not squared, or 1 − cos. */
  public double distance(@Nullable Vector features, int cluster) {
    FeatureKind.requireSize(features, size);
    if (!isSparse()) {
      return centres().distance(FeatureKind.point(features), cluster);
    }
    SparseVector point = FeatureKind.sparsePoint(features);
    return centres().distance(placesOf(point), point.values(), cluster);
  }

  public QaKMeansModel setDistanceCol(String value) {
    set(distanceCol(), value);
    return this;
  }

  @Override
  double misfit(@Nullable Vector features) {
    return nearest(features).distance();
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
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
    return centres().nearest(placesOf(point), point.values());
  }

  private int[] placesOf(SparseVector point) {
    return Arrays.stream(point.indices())
        .map(column -> Arrays.binarySearch(columns, column))
        .toArray();
  }

  private synchronized Centres centres() {
    if (centres == null) {
      centres = new Centres(sizes, meanRows(), QaKMeans.distance(this));
    }
    return centres;
  }

  private boolean isSparse() {
    return columns.length > 0;
  }

  @Override
  void renumber(ModelData moved, int[] sources, QaKMeansModel copy) {
    renumberCounts(moved, sources, "sizes");
    renumberMeans(moved, sources, "means");
  }

  @Override
  FeatureKind features() {
    return isSparse() ? FeatureKind.SPARSE_POINT : FeatureKind.POINT;
  }
}
