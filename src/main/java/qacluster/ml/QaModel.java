package qacluster.ml;

import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.KnownSizeEstimation;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.anneal.StrayClusters;
import qacluster.engine.FitOutcome;
import qacluster.engine.data.DatasetStats;
import qacluster.fit.FeatureKind;
import qacluster.fit.KChoice;
import qacluster.fit.OutlierScreen;
import qacluster.fit.Probabilities;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelWriter;
import qacluster.table.BroadcastValue;
import qacluster.table.RowTable;

/**
 * What all fitted models share. Scoring is deterministic, and {@link #predict} needs no Spark.
 *
 * @param <M> the model
 */
public abstract class QaModel<M extends QaModel<M>> extends Model<M>
    implements QaParams, MLWritable {
  private static final long serialVersionUID = 1L;
  private static final String PROVENANCE = "provenance";

  private static final String OUTLIER_LIMIT = "outlierLimit";

  /** The prefix of the model that told the training rows' outliers. Format 2 lacks it. */
  private static final String SCREEN = "screen.";

  /** Among more clusters, some tiny ones are usual. */
  private static final int FEW_CLUSTERS = 100;

  private final String uid;
  private ModelData contents = new ModelData();
  private transient @Nullable Unsized summary;

  /** Made on first use. It is immutable, so threads that race only repeat the work. */
  private transient @Nullable OutlierScreen screen;

  QaModel(String uid) {
    this.uid = uid;
    QaEstimator.setSharedDefaults(this);
  }

  /** The cluster of one feature vector, or −1 for an outlier. */
  public abstract int predict(@Nullable Vector features);

  /**
   * The same for a caller that has the row's {@link #memberships}, or else null.
   *
   * @hidden
   */
  @Private
  public final int cluster(@Nullable Vector features, @Nullable Vector shares) {
    return shares == null ? predict(features) : isOutlier(features) ? -1 : shares.argmax();
  }

  /**
   * How typical a row is of its cluster, on the model's own scale. For LDA and a cut it is 0.
   *
   * @hidden
   */
  @Private
  public double typicality(@Nullable Vector features) {
    return 0;
  }

  abstract FeatureKind features();

  /** Builds whatever scoring needs from what is saved. */
  abstract void unpack(ModelData saved);

  /** A row's probability of each cluster, or its topic shares. Of size 0 for the other models. */
  public final Vector memberships(@Nullable Vector features) {
    return Vectors.dense(shares(features));
  }

  double[] shares(@Nullable Vector features) {
    return new double[0];
  }

  /** How badly a row fits its best cluster, for the models that have outliers. */
  double misfit(@Nullable Vector features) {
    throw new UnsupportedOperationException("This model has no outliers");
  }

  /** From now on, a row is an outlier if its misfit in the {@code judge} is beyond the limit. */
  final void rejectBeyond(QaModel<?> judge, float limit) {
    contents.with(SCREEN, judge.contents).with(OUTLIER_LIMIT, new double[] {limit});
  }

  private boolean hasOutliers() {
    return contents.numbers(OUTLIER_LIMIT).length > 0;
  }

  /** Whether {@link #predict} gives the row −1 for fitting too badly. */
  public final boolean isOutlier(@Nullable Vector features) {
    OutlierScreen made = screen;
    if (made == null && hasOutliers()) {
      ModelData other = contents.part(SCREEN);
      QaModel<M> judge = other.numbers("sizes").length == 0 ? this : twin(other);
      made = new OutlierScreen(judge::misfit, (float) contents.numbers(OUTLIER_LIMIT)[0]);
      screen = made;
    }
    return made != null && made.rejects(features);
  }

  /** Not a copy. */
  final double[] fitted(String name) {
    return contents.numbers(name);
  }

  /** The weight of each cluster's training rows, for the models that have outliers. */
  final double[] sizes() {
    return contents.numbers("sizes").clone();
  }

  /** A copy in which some clusters are empty. */
  final M without(BitSet clusters) {
    double[] sizes = sizes();
    clusters.stream().forEach(cluster -> sizes[cluster] = 0);
    return twin(contents.copy().with("sizes", sizes));
  }

  /**
   * For a warm start: a copy in which cluster i is this one's {@code sources[i]}, or is empty where
   * that is −1. Every cluster in use must be among the sources.
   *
   * @hidden
   */
  @Private
  public final M renumbered(int[] sources) {
    ModelData moved = contents.copy().with("k", new double[] {sources.length});
    M copy = defaultCopy(ParamMap.empty());
    copy.set(copy.k(), sources.length);
    renumber(moved, sources, copy);
    QaModel<M> twin = copy.holding(moved);
    twin.summary = summary == null ? null : new Unsized(summary.value().renumbered(copy, sources));
    return copy.setParent(parent());
  }

  /** Moves the fitted values, and the parameters of the {@code copy} that go by cluster. */
  abstract void renumber(ModelData moved, int[] sources, M copy);

  /** Moves arrays whose rows are 0 for an empty cluster. */
  final void renumberCounts(ModelData moved, int[] sources, String... names) {
    Stream.of(names).forEach(name -> moved.renumber(name, sources, new double[getK()]));
  }

  /** Moves arrays in which an empty cluster has the mean of the others. */
  final void renumberMeans(ModelData moved, int[] sources, String... names) {
    Stream.of(names)
        .forEach(name -> moved.renumber(name, sources, Probabilities.normalized(sizes())));
  }

  /** A copy that also has another model's clusters, which lie in these arrays. */
  final M withClustersOf(QaModel<?> other, String... arrays) {
    ModelData both = contents.copy().with("k", new double[] {getK() + other.getK()});
    Stream.of(arrays)
        .forEach(name -> both.with(name, ArrayUtils.addAll(fitted(name), other.fitted(name))));
    return twin(both);
  }

  private M twin(ModelData other) {
    M copy = defaultCopy(ParamMap.empty());
    return copy.holding(other);
  }

  /**
   * The part of the training rows' weight that lies in clusters of a few stray rows.
   *
   * @hidden
   */
  @Private
  public final double strayShare() {
    double[] sizes = sizes();
    if (!(this instanceof QaOutlierParams) || sizes.length > FEW_CLUSTERS) {
      return 0;
    }
    return StrayClusters.among(sizes).stream().mapToDouble(cluster -> sizes[cluster]).sum()
        / Arrays.stream(sizes).sum();
  }

  /** What the user should know of a fit that has just ended. */
  List<String> warnings() {
    if (!(this instanceof QaOutlierParams trimmed)
        || strayShare() == 0
        || (isSet(trimmed.outliers()) && trimmed.getOutliers() == 0)) {
      return List.of();
    }
    BitSet strays = StrayClusters.among(sizes());
    long[] rows = summary().clusterSizes();
    return List.of(
        Messages.format(
            "Only %s took %,d of the %,d clusters. If those are stray rows, set `outliers` to about %.2f, so that they belong to none.",
            Messages.count(strays.stream().mapToLong(cluster -> rows[cluster]).sum(), "row"),
            strays.cardinality(),
            getK(),
            Math.min(trimmed.getOutliers() + Math.ceil(200 * strayShare()) / 100, 0.5)));
  }

  @Override
  public String uid() {
    return uid;
  }

  /** As fitted, whatever a tuner has copied into the parameter. */
  @Override
  public int getK() {
    double[] fitted = contents.numbers("k");
    return fitted.length > 0 ? (int) fitted[0] : QaParams.super.getK();
  }

  public M setFeaturesCol(String value) {
    set(featuresCol(), value);
    return self();
  }

  public M setPredictionCol(String value) {
    set(predictionCol(), value);
    return self();
  }

  /** False for a model that was loaded. */
  public boolean hasSummary() {
    return summary != null;
  }

  public QaSummary summary() {
    if (summary == null) {
      throw new IllegalStateException(
          "Only a model that was fitted in this process has a summary.");
    }
    return summary.value();
  }

  /** Where the model came from: versions, time, the data's size and checksum, and the energy. */
  public Map<String, String> provenance() {
    String[] pairs = contents.texts(PROVENANCE);
    Map<String, String> provenance = new TreeMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      provenance.put(pairs[i], pairs[i + 1]);
    }
    return provenance;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    StructType schema = transformSchema(dataset.schema());
    Column features = Columns.features(dataset.schema(), getFeaturesCol());
    BroadcastValue<QaModel<?>> model = new BroadcastValue<>(dataset.sparkSession(), this);
    // The prediction takes its place first, and is filled after the shares.
    Dataset<Row> rows = dataset.withColumn(getPredictionCol(), functions.lit(0));
    Column shares = functions.lit(null).cast(SQLDataTypes.VectorType());
    String sharesCol = ModelColumns.shares(this).orElse("");
    if (!sharesCol.isEmpty()) {
      rows = Columns.with(rows, schema, sharesCol, sharesOf(model, features));
      shares = Columns.named(sharesCol);
    }
    UDF2<Vector, Vector, Integer> nearest = (vector, own) -> model.value().cluster(vector, own);
    Column cluster = functions.udf(nearest, DataTypes.IntegerType).apply(features, shares);
    if (List.of(dataset.columns()).contains(RowLimits.EXCLUDED)) {
      cluster = functions.when(Columns.named(RowLimits.EXCLUDED), -1).otherwise(cluster);
    }
    Dataset<Row> labelled = Columns.with(rows, schema, getPredictionCol(), cluster);
    UDF2<Vector, Integer, @Nullable Double> distance =
        (vector, own) -> ModelColumns.distance(model.value(), vector, own);
    return ModelColumns.distance(this)
        .map(
            name ->
                labelled.withColumn(
                    name,
                    functions
                        .udf(distance, DataTypes.DoubleType)
                        .apply(features, Columns.named(getPredictionCol()))))
        .orElse(labelled);
  }

  static Column sharesOf(BroadcastValue<QaModel<?>> model, Column features) {
    UDF1<Vector, Vector> shares = vector -> model.value().memberships(vector);
    return functions.udf(shares, SQLDataTypes.VectorType()).apply(features);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return ModelColumns.transformed(this, schema);
  }

  @Override
  public M copy(ParamMap extra) {
    M copy = defaultCopy(extra);
    QaModel<M> twin = copy.holding(contents);
    twin.summary = summary;
    return copy.setParent(parent());
  }

  /** Spark Connect lets a client call no other method of a model, so Python reads k here. */
  @Override
  public String toString() {
    return getClass().getSimpleName() + ": uid=" + uid + ", k=" + getK();
  }

  @Override
  public MLWriter write() {
    return new ModelWriter(this, contents);
  }

  final M holding(ModelData saved) {
    contents = saved;
    unpack(saved);
    return self();
  }

  /** For a model that has its parameters. */
  final M loaded(ModelData saved) {
    keepFitted(saved);
    return holding(saved);
  }

  /**
   * Adds the fitted values that are also parameters. Tuners and PySpark copy the estimator's
   * parameters over those.
   */
  void keepFitted(ModelData saved) {
    if (saved.numbers("k").length == 0) {
      saved.with("k", new double[] {getK()});
    }
  }

  final void trainedOn(
      RowTable rows, DatasetStats stats, FitOutcome<?> fitted, QaPlan plan, KChoice kChoice) {
    keepFitted(contents);
    summary = new Unsized(new QaSummary(this, rows, fitted, plan, stats.items(), kChoice));
    contents.with(
        PROVENANCE,
        new String[] {
          "qacluster",
              Objects.requireNonNullElse(
                  QaModel.class.getPackage().getImplementationVersion(), "unpackaged"),
          "spark", rows.spark().version(),
          "java", System.getProperty("java.version"),
          "fittedAt", Instant.now().toString(),
          "rows", Long.toString(stats.rows()),
          "items", Long.toString(stats.items()),
          "dataChecksum", Long.toHexString(stats.checksum()),
          "energy", Double.toString(summary().energy())
        });
  }

  RowTable trainingPredictions(QaSummary fit) {
    return fit.rows.predictions(this);
  }

  /** Whether a training row's cluster is its largest share, and not its annealed label. */
  boolean clustersByShares() {
    return false;
  }

  /** The training rows in each cluster, and last those in none. */
  long[] trainingSizes(QaSummary fit) {
    return ArrayUtils.add(
        Arrays.copyOf(fit.rows.labelling().sizes(), getK()), fit.rows.labelling().setAside());
  }

  /** The active session, for the methods that return a DataFrame. */
  static Dataset<Row> table(List<Row> rows, StructType schema) {
    return SparkSession.active().createDataFrame(rows, schema);
  }

  @SuppressWarnings("unchecked") // Each subclass names itself as M.
  private M self() {
    return (M) this;
  }

  /** Keeps Spark from walking the summary's Dataset, and its session, when it sizes the model. */
  private record Unsized(QaSummary value) implements KnownSizeEstimation {
    @Override
    public long estimatedSize() {
      return 0;
    }
  }
}
