package qacluster.ml;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.FitOutcome;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Source;
import qacluster.engine.labels.ShardAssignments;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Resources;
import qacluster.engine.plan.Workload;
import qacluster.engine.replicas.ScopedBroadcast;
import qacluster.fit.GraphEvidence;
import qacluster.fit.KChoice;
import qacluster.fit.TrainingData;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.model.Points;
import qacluster.model.kmeans.Distance;
import qacluster.model.spectral.Components;
import qacluster.model.spectral.Graph;
import qacluster.model.spectral.NearestPoints;
import qacluster.model.spectral.NormalizedCut;
import qacluster.model.spectral.PieceJoiner;
import qacluster.table.Jobs;
import qacluster.table.RowRanges;

/**
 * The normalized cut of the points' nearest-neighbour graph or, once {@code srcCol} is set, of an
 * undirected edge list as MLlib's PowerIterationClustering takes it. For an edge list, {@code
 * initialCol} gives the start of each edge's first vertex.
 */
public final class QaSpectralClustering
    extends QaEstimator<QaSpectralClustering, QaSpectralClusteringModel>
    implements QaSpectralClusteringParams {
  private static final long serialVersionUID = 1L;

  /** Finding the neighbours takes time in proportion to the square of this. */
  private static final int MAX_POINTS = 200_000;

  private static final int MIN_POINTS_PER_TASK = 500;

  /** Fragments are told before k is found, by the size of so many clusters. */
  private static final int NOMINAL_K = 10;

  public QaSpectralClustering() {
    this(Identifiable.randomUID("QaSpectralClustering"));
  }

  public QaSpectralClustering(String uid) {
    super(uid);
    setDefaults(this);
  }

  static void setDefaults(QaSpectralClusteringParams stage) {
    stage.setDefault(stage.neighbors(), 10);
    stage.setDefault(stage.dropFragments(), false);
    stage.setDefault(stage.srcCol(), "");
    stage.setDefault(stage.dstCol(), "dst");
    stage.setDefault(stage.weightCol(), "");
  }

  public static MLReader<QaSpectralClustering> read() {
    return new DefaultParamsReader<>();
  }

  public static QaSpectralClustering load(String path) {
    return read().load(path);
  }

  public QaSpectralClustering setNeighbors(int value) {
    set(neighbors(), value);
    return this;
  }

  public QaSpectralClustering setDistanceMeasure(String value) {
    set(distanceMeasure(), value);
    return this;
  }

  public QaSpectralClustering setDropFragments(boolean value) {
    set(dropFragments(), value);
    return this;
  }

  public QaSpectralClustering setSrcCol(String value) {
    set(srcCol(), value);
    return this;
  }

  public QaSpectralClustering setDstCol(String value) {
    set(dstCol(), value);
    return this;
  }

  public QaSpectralClustering setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  /** Fits an edge list and returns {@code id} and {@code cluster} for each vertex, as in MLlib. */
  public Dataset<Row> assignClusters(Dataset<?> edges) {
    QaSpectralClustering onEdges =
        copy(ParamMap.empty()).setSrcCol(getSrcCol().isEmpty() ? "src" : getSrcCol());
    Column id =
        new Column(QaSpectralClusteringModel.ID)
            .cast(Columns.typeOf(edges.schema(), onEdges.getSrcCol(), "srcCol"));
    return onEdges
        .fit(edges)
        .summary()
        .predictions()
        .select(
            id.as(QaSpectralClusteringModel.ID), Columns.named(getPredictionCol()).as("cluster"));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (getSrcCol().isEmpty()) {
      return super.transformSchema(schema);
    }
    return Columns.append(schema, getPredictionCol(), DataTypes.IntegerType);
  }

  @Override
  Source<Graph> source(TrainingData data, int k) {
    return (getSrcCol().isEmpty() ? onPoints(data, k, false) : onEdges(data.rows().toDataset(), k))
        .factory()
        .source();
  }

  @Override
  KChoice chooseK(TrainingData data) {
    Graph graph = source(data, 2).gather().data();
    return getSrcCol().isEmpty()
        ? GraphEvidence.byCutGap(graph, getMaxK())
        : GraphEvidence.byModularity(graph, getMaxK());
  }

  @Override
  TrainingSetup<Graph, QaSpectralClusteringModel> training(TrainingData data, KChoice choice) {
    return getSrcCol().isEmpty()
        ? onPoints(data, choice.labels(), true)
        : onEdges(data.rows().toDataset(), choice.labels());
  }

  private TrainingSetup<Graph, QaSpectralClusteringModel> onEdges(Dataset<?> dataset, int k) {
    EdgeList edges = EdgeList.read(this, k, dataset);
    ModelData contents = new ModelData().with("vertices", edges.vertices());
    edges.stats().requireItems(k, "vertices");
    Supplier<Shard<Graph>> graph = () -> toCut(edges.shard(), k, contents, (cut, kept) -> cut);
    return new TrainingSetup<>(factory(edges.stats(), graph, k), fitted -> model(fitted, contents));
  }

  /** The choice of k needs the pieces as they are, and the search {@code joinsPieces} down to k. */
  private TrainingSetup<Graph, QaSpectralClusteringModel> onPoints(
      TrainingData data, int k, boolean joinsPieces) {
    Source<Points> source = data.points(k, false);
    DatasetStats points = source.stats();
    if (points.rows() > MAX_POINTS) {
      throw new UserError(
          Messages.format(
              "There are %d points, and the neighbour graph allows %d. Use a sample, an edge list or another model.",
              points.rows(), MAX_POINTS));
    }
    // A point must be able to find all its neighbours in a cluster of average size.
    int neighbours =
        isSet(neighbors())
            ? getNeighbors()
            : (int) Math.max(1, Math.min(getNeighbors(), points.rows() / k - 1));
    long edges = points.rows() * neighbours;
    DatasetStats stats =
        new DatasetStats(
            points.rows(),
            points.width(),
            points.rows(),
            edges,
            points.bytes() + EdgeList.BYTES_PER_EDGE * edges,
            points.checksum());
    ModelData contents = new ModelData();
    Supplier<Shard<Graph>> graph =
        () -> {
          Shard<Points> shard = source.gather();
          // In doubles, as the model will hold them.
          Points given = new Points(points.width(), shard.data().values());
          Points placed = QaKMeans.distance(this) == Distance.COSINE ? given.directions() : given;
          contents
              .with("points", placed.values())
              .with(QaSpectralClusteringModel.KNOWS_ITS_POINTS, new int[] {1});
          return toCut(
              shard.with(neighbourGraph(data.rows().spark(), placed, neighbours)),
              k,
              contents,
              (cut, kept) ->
                  joinsPieces
                      ? PieceJoiner.joined(
                          cut,
                          getDropFragments() ? placed.rows(kept.stream().toArray()) : placed,
                          k)
                      : cut);
        };
    return new TrainingSetup<>(
        factory(stats, graph, k),
        fitted -> {
          QaSpectralClusteringModel model = model(fitted, contents);
          model.set(model.neighbors(), neighbours);
          return model;
        });
  }

  /**
   * Notes the graph's components for the model, and sets its fragments aside if that is wanted.
   * {@code joining} gets what is left, and the vertices outside fragments.
   */
  private Shard<Graph> toCut(
      Shard<Graph> shard, int k, ModelData contents, BiFunction<Graph, BitSet, Graph> joining) {
    Components components = new Components(shard.data());
    BitSet kept = components.outsideFragments(getAutoK() ? NOMINAL_K : k);
    contents.with(
        "components",
        new int[] {
          components.count(), components.largest(), shard.data().vertices() - kept.cardinality()
        });
    if (!getDropFragments()) {
      return shard.with(joining.apply(shard.data(), kept));
    }
    if (kept.cardinality() < k) {
      throw new UserError(
          Messages.format(
              "`k` is %d but only %d vertices are outside fragments. Lower `k`.",
              k, kept.cardinality()));
    }
    return shard.keeping(kept, joining.apply(shard.data().restrictedTo(kept), kept), k);
  }

  private static Graph neighbourGraph(SparkSession spark, Points points, int neighbours) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    int parts =
        Math.max(1, Math.min(Resources.of(context).cores(), points.size() / MIN_POINTS_PER_TASK));
    long[] bounds = RowRanges.even(points.size(), parts);
    try (var all = new ScopedBroadcast<>(context, points);
        var index = new ScopedBroadcast<>(context, new NearestPoints(points))) {
      List<int[][]> nearest =
          Jobs.perPartition(
              Jobs.numbers(context, parts),
              "Find nearest neighbours",
              (part, unused) ->
                  IntStream.range((int) bounds[part], (int) bounds[part + 1])
                      .mapToObj(at -> index.value().nearest(all.value().row(at), neighbours + 1))
                      .toArray(int[][]::new));
      return NearestPoints.graph(nearest.stream().flatMap(Arrays::stream).toList());
    }
  }

  /** Agglomeration holds about two more copies of the graph. */
  private static ObjectiveFactory<Graph> factory(
      DatasetStats stats, Supplier<Shard<Graph>> graph, int k) {
    return new ObjectiveFactory<>(
        new Source.Whole<>(stats, graph),
        new MemoryFootprint(0, k, 2 * EdgeList.BYTES_PER_EDGE * stats.values(), false),
        effort -> new Workload(1e-9 * (6.0 * stats.values() + 6.0 * k * stats.rows()), 50, 0),
        shards -> new NormalizedCut(k));
  }

  private QaSpectralClusteringModel model(FitOutcome<Graph> fitted, ModelData contents) {
    ShardAssignments assignments = fitted.labelling().whole();
    double[] labels =
        IntStream.range(0, assignments.rows())
            .mapToDouble(row -> assignments.get(row).cluster())
            .toArray();
    return new QaSpectralClusteringModel(uid()).holding(contents.with("labels", labels));
  }
}
