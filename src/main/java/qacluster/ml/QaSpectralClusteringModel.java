package qacluster.ml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.labels.Labelling;
import qacluster.engine.labels.ShardAssignments;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.Points;
import qacluster.model.UnitVectors;
import qacluster.model.kmeans.Distance;
import qacluster.model.spectral.NearestPoints;
import qacluster.table.RowTable;

/**
 * A fitted cut. A training point keeps its cluster, and a new one takes the commonest cluster of
 * its nearest training points. A model of an edge list looks up the column {@code id} among its
 * vertices, or {@code srcCol} if there is none, and gives -1 for an unknown vertex.
 */
public final class QaSpectralClusteringModel extends QaModel<QaSpectralClusteringModel>
    implements QaSpectralClusteringParams {
  private static final long serialVersionUID = 1L;
  static final String ID = "id";

  /** Present from format 3 on. Earlier models let the neighbours outvote a training point. */
  static final String KNOWS_ITS_POINTS = "knowsItsPoints";

  private int[] labels = {};
  private String[] vertices = {};

  /** Their number, the vertices of the largest, and those of the fragments. Format 1 lacks them. */
  private int[] components = {};

  private int dimensions;
  private @Nullable NearestPoints points;

  /** For the service loader of Spark Connect. */
  public QaSpectralClusteringModel() {
    this(Identifiable.randomUID("QaSpectralClusteringModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaSpectralClusteringModel(String uid) {
    super(uid);
    QaSpectralClustering.setDefaults(this);
  }

  public static MLReader<QaSpectralClusteringModel> read() {
    return new ModelReader<>(QaSpectralClusteringModel.class, QaSpectralClusteringModel::loaded);
  }

  public static QaSpectralClusteringModel load(String path) {
    return read().load(path);
  }

  @Override
  void unpack(ModelData saved) {
    labels = saved.wholeNumbers("labels");
    components = saved.wholeNumbers("components");
    vertices = saved.texts("vertices");
    dimensions = saved.numbers("points").length / labels.length;
    points =
        dimensions == 0 ? null : new NearestPoints(new Points(dimensions, saved.numbers("points")));
  }

  /** How many connected components the graph has; 0 for a model of release 1.0.0. */
  public int components() {
    return components.length == 0 ? 0 : components[0];
  }

  @Override
  List<String> warnings() {
    if (getDropFragments() || (components[2] == 0 && components[0] <= getK())) {
      return List.of();
    }
    return List.of(
        Messages.format(
            "The graph has %,d components, and the largest has %,d of its %,d vertices. %s %s",
            components[0],
            components[1],
            labels.length,
            points != null && components[0] > getK()
                ? "The nearest ones were joined."
                : "Each costs nothing to cut off, so they take the clusters.",
            components[2] > 0
                ? "Set `dropFragments` to give the small ones no cluster and cut the large ones."
                : points == null
                    ? "Raise `k`, or add edges between them."
                    : "Raise `neighbors` to let the cut decide."));
  }

  @Override
  public int predict(@Nullable Vector features) {
    if (points == null) {
      throw new UserError("This model was fitted on an edge list. Use transform on vertex ids.");
    }
    FeatureKind.requireSize(features, dimensions);
    double[] point = FeatureKind.point(features);
    double[] query = QaKMeans.distance(this) == Distance.COSINE ? UnitVectors.of(point) : point;
    int[] nearest = points.nearest(query, getNeighbors());
    int start = nearest[0] * dimensions;
    if (fitted(KNOWS_ITS_POINTS).length > 0
        && Arrays.equals(query, 0, dimensions, fitted("points"), start, start + dimensions)) {
      return labels[nearest[0]];
    }
    // The first vote is for no cluster.
    int[] votes = new int[1 + getK()];
    int winner = labels[nearest[0]];
    for (int other : nearest) {
      winner = ++votes[1 + labels[other]] > votes[1 + winner] ? labels[other] : winner;
    }
    return winner;
  }

  /**
   * The cluster of each vertex of an edge list, by its name.
   *
   * @hidden
   */
  @Private
  public Map<String, Integer> vertexClusters() {
    Map<String, Integer> clusters = new HashMap<>();
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      clusters.put(vertices[vertex], labels[vertex]);
    }
    return clusters;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    if (points != null) {
      return super.transform(dataset);
    }
    transformSchema(dataset.schema());
    Map<String, Integer> clusters = vertexClusters();
    UDF1<String, Integer> cluster = id -> clusters.getOrDefault(id, -1);
    Column ids = Columns.named(vertexColumn(dataset.schema())).cast("string");
    return dataset.withColumn(
        getPredictionCol(), functions.udf(cluster, DataTypes.IntegerType).apply(ids));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (points != null) {
      return super.transformSchema(schema);
    }
    Columns.typeOf(schema, vertexColumn(schema), "srcCol");
    return Columns.append(schema, getPredictionCol(), DataTypes.IntegerType);
  }

  private String vertexColumn(StructType schema) {
    return Arrays.asList(schema.fieldNames()).contains(ID) ? ID : getSrcCol();
  }

  @Override
  RowTable trainingPredictions(QaSummary fit) {
    if (points != null) {
      return super.trainingPredictions(fit);
    }
    ShardAssignments assignments = fit.rows.labelling().whole();
    return RowTable.of(
        fit.rows
            .table()
            .spark()
            .createDataFrame(
                IntStream.range(0, vertices.length)
                    .mapToObj(
                        v ->
                            RowFactory.create(
                                vertices[v], labels[v], assignments.get(v).agreement()))
                    .toList(),
                new StructType()
                    .add(ID, DataTypes.StringType)
                    .add(getPredictionCol(), DataTypes.IntegerType)
                    .add(QaSummary.AGREEMENT, DataTypes.DoubleType)));
  }

  @Override
  void renumber(ModelData moved, int[] sources, QaSpectralClusteringModel copy) {
    int[] numbers = Labelling.numbersOf(sources, getK());
    moved.with(
        "labels", Arrays.stream(labels).map(label -> label < 0 ? label : numbers[label]).toArray());
  }

  @Override
  FeatureKind features() {
    return FeatureKind.POINT;
  }
}
