package qacluster.ml;

import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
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
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.anneal.StrayClusters;
import qacluster.engine.FitOutcome;
import qacluster.engine.data.DatasetStats;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.KChoice;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelWriter;
import qacluster.ml.internal.OutlierScreen;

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

  private final String uid;
  private ModelData contents = new ModelData();
  private transient @Nullable QaSummary summary;

  QaModel(String uid) {
    this.uid = uid;
    QaEstimator.setSharedDefaults(this);
  }

  /** The cluster of one feature vector, or −1 for an outlier. */
  public abstract int predict(@Nullable Vector features);

  /**
   * How typical a row is of its cluster, on a scale of the model's own; higher is more so. It is 0
   * for every row of LDA and of a cut.
   */
  public double typicality(@Nullable Vector features) {
    return 0;
  }

  abstract FeatureKind features();

  /** Builds whatever scoring needs from what is saved. */
  abstract void unpack(ModelData saved);

  /** Each cluster's share of a row, for the models that have a column for it. */
  double[] shares(@Nullable Vector features) {
    throw new UnsupportedOperationException("This model gives no shares");
  }

  /** How badly a row fits its best cluster, for the models that have outliers. */
  double misfit(@Nullable Vector features) {
    throw new UnsupportedOperationException("This model has no outliers");
  }

  final OutlierScreen screening(double share, Dataset<?> rows) {
    return OutlierScreen.rejecting(share, this::misfit, Columns.vectors(rows, getFeaturesCol()));
  }

  final void rejectBeyond(float limit) {
    contents.with(OUTLIER_LIMIT, new double[] {limit});
  }

  private boolean hasOutliers() {
    return contents.numbers(OUTLIER_LIMIT).length > 0;
  }

  final boolean isOutlier(@Nullable Vector features) {
    return hasOutliers()
        && new OutlierScreen(this::misfit, (float) contents.numbers(OUTLIER_LIMIT)[0])
            .rejects(features);
  }

  /** A copy in which some clusters are empty. */
  final M without(BitSet clusters) {
    double[] sizes = contents.numbers("sizes").clone();
    clusters.stream().forEach(cluster -> sizes[cluster] = 0);
    QaModel<M> twin = copy(ParamMap.empty());
    return twin.holding(contents.copy().with("sizes", sizes));
  }

  /** What the user should know of a fit that has just ended. */
  List<String> warnings() {
    long[] sizes = summary().clusterSizes();
    long[] few =
        StrayClusters.among(Arrays.stream(sizes).asDoubleStream().toArray()).stream()
            .mapToLong(cluster -> sizes[cluster])
            .toArray();
    if (few.length == 0 || !(this instanceof QaOutlierParams trimmed)) {
      return List.of();
    }
    long rows = Arrays.stream(few).sum();
    double share =
        trimmed.getOutliers() + Math.ceil(200.0 * rows / Arrays.stream(sizes).sum()) / 100;
    return List.of(
        Messages.format(
            "Only %s took %,d of the %,d clusters. If those are stray rows, set `outliers` to about %.2f, so that they belong to none.",
            Messages.count(rows, "row"), few.length, sizes.length, Math.min(share, 0.5)));
  }

  @Override
  public String uid() {
    return uid;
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
    return summary;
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
    Optional<String> sharesCol = Columns.shares(this);
    if (sharesCol.isEmpty() || hasOutliers()) {
      UDF1<Vector, Integer> cluster = this::predict;
      Dataset<Row> labelled =
          Columns.with(
              dataset,
              schema,
              getPredictionCol(),
              functions.udf(cluster, DataTypes.IntegerType).apply(features));
      return sharesCol
          .map(name -> Columns.with(labelled, schema, name, sharesOf(features)))
          .orElse(labelled);
    }
    UDF1<Vector, Integer> largest = Vector::argmax;
    // The prediction takes its place first, and is filled from the shares.
    Dataset<Row> shared =
        Columns.with(
            dataset.withColumn(getPredictionCol(), functions.lit(0)),
            schema,
            sharesCol.get(),
            sharesOf(features));
    return Columns.with(
        shared,
        schema,
        getPredictionCol(),
        functions.udf(largest, DataTypes.IntegerType).apply(Columns.named(sharesCol.get())));
  }

  private Column sharesOf(Column features) {
    UDF1<Vector, Vector> shares = vector -> Vectors.dense(shares(vector));
    return functions.udf(shares, SQLDataTypes.VectorType()).apply(features);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Columns.transformed(this, schema);
  }

  @Override
  public M copy(ParamMap extra) {
    M copy = defaultCopy(extra);
    QaModel<M> twin = copy.holding(contents);
    twin.summary = summary;
    return copy.setParent(parent());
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

  final void trainedOn(
      Dataset<?> dataset, DatasetStats stats, FitOutcome<?> fitted, @Nullable KChoice kChoice) {
    summary = new QaSummary(this, dataset, fitted, stats.items(), kChoice);
    contents.with(
        PROVENANCE,
        new String[] {
          "qacluster",
              Objects.requireNonNullElse(
                  QaModel.class.getPackage().getImplementationVersion(), "unpackaged"),
          "spark", dataset.sparkSession().version(),
          "java", System.getProperty("java.version"),
          "fittedAt", Instant.now().toString(),
          "rows", Long.toString(stats.rows()),
          "items", Long.toString(stats.items()),
          "dataChecksum", Long.toHexString(stats.checksum()),
          "energy", Double.toString(summary.energy())
        });
  }

  Dataset<Row> trainingPredictions(QaSummary fit) {
    Dataset<Row> rows = fit.rows.predictions(this, features(), labels -> null);
    // As an expression, the shares cost nothing to a query that does not select them.
    return Columns.shares(this)
        .map(
            name ->
                Columns.with(
                    rows,
                    rows.schema(),
                    name,
                    sharesOf(Columns.features(rows.schema(), getFeaturesCol()))))
        .orElse(rows);
  }

  /** The active session, for the methods that return a DataFrame. */
  static Dataset<Row> table(List<Row> rows, StructType schema) {
    return SparkSession.active().createDataFrame(rows, schema);
  }

  @SuppressWarnings("unchecked") // Each subclass names itself as M.
  private M self() {
    return (M) this;
  }
}
