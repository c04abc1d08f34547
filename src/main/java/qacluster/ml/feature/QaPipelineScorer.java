package qacluster.ml.feature;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.ml.EarlierStart;
import qacluster.ml.QaModel;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FeatureMatcher;
import qacluster.ml.internal.Notices;
import qacluster.ml.internal.SharedParams;
import qacluster.ml.internal.StringParam;
import qacluster.prepare.Steps;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.prepare.pipeline.TypicalRows;
import qacluster.table.RowTable;

/**
 * Applies a fitted pipeline to new data whose columns or words may differ, and matches them to the
 * model's by name. A model of documents takes text, lists of words or counts, whichever it was
 * fitted to. The rows keep their own columns and gain only the model's output.
 *
 * <p>With {@link #initialCol} that output is a warm start for an estimator with the same {@code
 * initialCol}, whose clusters then keep the numbers of the earlier ones.
 *
 * <p>This stage cannot be saved; save the pipeline that it applies.
 */
public final class QaPipelineScorer extends Transformer implements SharedParams.InputCol {
  private static final long serialVersionUID = 1L;

  /** With a number, names each of the caller's columns while the saved stages use their own. */
  private static final String KEPT = "kept_";

  private final String uid;
  private final SavedStages saved;
  private final Param<String> vertexCol;
  private final StringArrayParam inputNames;

  private final Param<String> initialCol;
  private final BooleanParam typicalOnly;

  private Notices notices = Notices.LOGGED;

  /**
   * A scorer with the {@code model/} of a result folder, or with any pipeline that ends in a model
   * and has a stage from {@link QaVocabulary}, CountVectorizer or {@link QaPointPreprocessor}. A
   * {@link QaCategoryModel} may come just before the model, and reads its columns by their names. A
   * model of an edge list stands alone in its pipeline.
   */
  public QaPipelineScorer(PipelineModel pipeline) {
    this(Identifiable.randomUID("qaPipelineScorer"), SavedStages.of(pipeline));
  }

  private QaPipelineScorer(String uid, SavedStages saved) {
    this.uid = uid;
    this.saved = saved;
    vertexCol = StringParam.of(this, "vertexCol", "the column of vertices");
    inputNames =
        new StringArrayParam(this, "inputNames", "the name or word of each entry of the vectors");
    initialCol = StringParam.of(this, "initialCol", "the column for a warm start");
    typicalOnly = new BooleanParam(this, "typicalOnly", "whether only typical rows get a start");

    setDefault(typicalOnly, false);
    setDefault(inputCol(), saved.inputCol());
    setDefault(vertexCol, Steps.column(saved.model(), "srcCol"));
    setDefault(inputNames, new String[0]);

    setDefault(initialCol, "");
  }

  /** The column of text, word lists or vectors. Default the one that the pipeline read. */
  public QaPipelineScorer setInputCol(String value) {
    set(inputCol(), value);
    return this;
  }

  /**
   * The column of vertices, in place of {@link #inputCol} for a graph. Default the model's {@code
   * srcCol}.
   */
  public Param<String> vertexCol() {
    return vertexCol;
  }

  public String getVertexCol() {
    return getOrDefault(vertexCol);
  }

  public QaPipelineScorer setVertexCol(String value) {
    set(vertexCol, value);
    return this;
  }

  /**
   * The name or word of each entry of the vectors. Default empty: those that VectorAssembler gave.
   * Without names on both sides, entries are matched by position.
   */
  public StringArrayParam inputNames() {
    return inputNames;
  }

  public String[] getInputNames() {
    return getOrDefault(inputNames).clone();
  }

  public QaPipelineScorer setInputNames(String[] value) {
    set(inputNames, value.clone());
    return this;
  }

  /** If set, the one column to add: each row's topic shares, or else its cluster. Default empty. */
  public Param<String> initialCol() {
    return initialCol;
  }

  public String getInitialCol() {
    return getOrDefault(initialCol);
  }

  public QaPipelineScorer setInitialCol(String value) {
    set(initialCol, value);
    return this;
  }

  /**
   * Whether only the most typical quarter of each cluster gets a start, and the other rows null. An
   * estimator that finds k then gives a cluster's number to its old rows, and not to a new subject
   * that fell in with them. Default false.
   */
  public BooleanParam typicalOnly() {
    return typicalOnly;
  }

  public boolean getTypicalOnly() {
    return (Boolean) getOrDefault(typicalOnly);
  }

  public QaPipelineScorer setTypicalOnly(boolean value) {
    set(typicalOnly, value);
    return this;
  }

  /** Hears how many named or numbered words the model does not know. By default that is logged. */
  public QaPipelineScorer setNoticeListener(Consumer<String> value) {
    notices = new Notices(value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return score(dataset, notices);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return score(SparkSession.active().createDataFrame(List.<Row>of(), schema), unused -> {})
        .schema();
  }

  private Dataset<Row> score(Dataset<?> dataset, Consumer<String> listener) {
    boolean graph = isSet(vertexCol) || (saved.isGraph() && !isSet(inputCol()));
    String[] own = dataset.columns();
    Dataset<Row> rows =
        dataset.toDF(IntStream.range(0, own.length).mapToObj(i -> KEPT + i).toArray(String[]::new));
    for (String category : saved.categories()) {
      Columns.typeOf(dataset.schema(), category, "the pipeline's inputCols");
      rows = rows.withColumn(category, col(KEPT + List.of(own).indexOf(category)));
    }
    if (graph || saved.isGraph() || saved.size() > 0) {
      String column = graph ? getVertexCol() : getInputCol();
      requireSameKind(
          graph, Columns.typeOf(dataset.schema(), column, graph ? "vertexCol" : "inputCol"));
      String source = KEPT + List.of(own).indexOf(column);
      rows = graph ? rows.withColumn("id", col(source)) : withFeatures(rows, source, listener);
    }
    rows = transformed(rows, saved.steps());
    Dataset<Row> scored = saved.model().transform(rows);
    if (getTypicalOnly()
        && !graph
        && !getInitialCol().isEmpty()
        && saved.model() instanceof QaModel<?> model
        && startCol().equals(model.getPredictionCol())) {
      scored = typicalOnly(scored, model);
    }

    scored = scored.drop(added(rows, own.length));
    if (!getInitialCol().isEmpty()) {
      String start = startCol();
      scored =
          scored
              .drop(
                  Stream.of(added(scored, own.length))
                      .filter(name -> !name.equals(start))
                      .toArray(String[]::new))
              .withColumnRenamed(start, getInitialCol());
    }
    String[] outputs = added(scored, own.length);
    Stream.of(outputs).forEach(name -> Columns.requireAbsent(dataset.schema(), name));
    Dataset<Row> named =
        scored.toDF(Stream.concat(Stream.of(own), Stream.of(outputs)).toArray(String[]::new));
    return getInitialCol().isEmpty() || !(saved.model() instanceof QaModel<?> model)
        ? named
        : named.withColumn(
            getInitialCol(),
            Columns.named(getInitialCol()).as(getInitialCol(), EarlierStart.of(model)));
  }

  private static Dataset<Row> transformed(Dataset<Row> given, List<Transformer> stages) {
    Dataset<Row> rows = given;
    for (Transformer stage : stages) {
      rows = stage.transform(rows);
    }
    return rows;
  }

  private static Dataset<Row> typicalOnly(Dataset<Row> scored, QaModel<?> model) {
    UDF1<Vector, Float> measure = features -> TypicalRows.typicality(model, features);
    Column typicality =
        functions
            .udf(measure, DataTypes.FloatType)
            .apply(Columns.features(scored.schema(), model.getFeaturesCol()));
    Column cluster = Columns.named(model.getPredictionCol());
    UDF2<Integer, Float, @Nullable Integer> start =
        TypicalRows.among(scored.select(cluster, typicality).javaRDD())::start;
    return scored.withColumn(
        model.getPredictionCol(),
        functions.udf(start, DataTypes.IntegerType).apply(cluster, typicality));
  }

  private static String[] added(Dataset<Row> rows, int own) {
    return Stream.of(rows.columns()).skip(own).toArray(String[]::new);
  }

  private void requireSameKind(boolean graph, DataType type) {
    boolean words = type instanceof StringType || Columns.isWordList(type);
    saved.requireKind(graph, words);
    if (!graph && !words && !Columns.isVector(type) && !Columns.isNumberList(type)) {
      throw new UserError(
          "The column '%s' holds %s. Set `inputCol` to text, lists of words or vectors."
              .formatted(getInputCol(), type.simpleString()));
    }
  }

  /** Adds the vector that the saved pipeline had as its features. */
  private Dataset<Row> withFeatures(Dataset<Row> rows, String source, Consumer<String> listener) {
    StructField field = rows.schema().apply(source);
    boolean texts = field.dataType() instanceof StringType;
    if (texts || Columns.isWordList(field.dataType())) {
      return transformed(rows, saved.counting(source, texts));
    }
    Column vectors = Columns.features(rows.schema(), source);
    List<String> names =
        getInputNames().length > 0 ? List.of(getInputNames()) : Columns.attributeNames(field);
    int size =
        !names.isEmpty()
            ? names.size()
            : rows.isStreaming()
                ? saved.size()
                : Columns.firstSize(RowTable.of(rows), source).orElse(saved.size());
    FeatureMatcher.Match matched = saved.matcher(listener).match(names, size, false);
    UDF1<@Nullable Vector, @Nullable Vector> move =
        vector -> vector == null ? null : matched.apply(vector);
    return rows.withColumn(
        saved.featuresCol(), functions.udf(move, SQLDataTypes.VectorType()).apply(vectors));
  }

  /**
   * Tokens start from the shares of their document's topics, and anything else from its cluster.
   */
  private String startCol() {
    return Stream.of("topicDistributionCol", "predictionCol")
        .map(param -> Steps.column(saved.model(), param))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(
                    "The pipeline does not end in a model of clusters. Leave `initialCol` unset."));
  }

  @Override
  public QaPipelineScorer copy(ParamMap extra) {
    return copyValues(new QaPipelineScorer(uid, saved), extra).setNoticeListener(notices);
  }
}
