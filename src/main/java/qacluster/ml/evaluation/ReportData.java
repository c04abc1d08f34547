package qacluster.ml.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTokenizer;
import qacluster.ml.QaWeightParams;
import qacluster.ml.feature.QaVocabulary;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelType;
import qacluster.ml.internal.UsedColumns;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.text.WordCounter;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.ClusterTerms;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.Members;
import qacluster.report.summary.PointSummary;
import qacluster.report.summary.PointSums;
import qacluster.report.summary.TermFrequencies;
import qacluster.table.PackedTable;
import qacluster.table.Packing;
import qacluster.table.RowStep;
import qacluster.table.RowTable;

/**
 * Sums up the clustered rows in the way that suits them: as documents, as a graph, or as points.
 */
record ReportData(QaModel<?> model, Members members) {
  private static final String NUMBER = "qacluster_number";

  /** An empty name stands for a column that is absent. */
  static ReportData of(
      QaModel<?> model,
      RowTable rows,
      String idCol,
      String labelCol,
      String textCol,
      String featuresCol) {
    RowTable table = idCol.isEmpty() ? numbered(rows.toDataset()) : rows;
    ModelType type = ModelType.of(model);
    return new ReportData(
        model,
        new Members(
            table,
            idCol.isEmpty() ? NUMBER : idCol,
            model.getPredictionCol(),
            labelCol,
            QaSummary.AGREEMENT,
            weightCol(model),
            table.ifPresent(featuresCol),
            type.hasTopics() ? type.memberships().column(model) : "",
            textCol,
            encodedCol(table, model, featuresCol)));
  }

  /** Adds a column that counts the rows from 0. */
  private static RowTable numbered(Dataset<Row> rows) {
    JavaRDD<Row> numbered =
        rows.javaRDD()
            .zipWithIndex()
            .map(row -> RowFactory.create(ArrayUtils.add(RowStep.values(row._1()), row._2())));
    return RowTable.of(
        rows.sparkSession()
            .createDataFrame(numbered, rows.schema().add(NUMBER, DataTypes.LongType)));
  }

  /** The vectors that end in the categories; the empty name if there are none. */
  static String encodedCol(RowTable table, QaModel<?> model, String featuresCol) {
    return Stream.of(featuresCol, model.getFeaturesCol())
        .filter(name -> !Categories.of(table, name).isEmpty())
        .findFirst()
        .orElse("");
  }

  /** How many entries of a column's vectors come before any categories. */
  static int numbers(RowTable table, String featuresCol) {
    return numbers(
        table, featuresCol, UsedColumns.firstVectors(table, table.ifPresent(featuresCol)));
  }

  private static int numbers(RowTable table, String featuresCol, List<Vector> first) {
    return first.isEmpty() ? 0 : first.get(0).size() - Categories.of(table, featuresCol).width();
  }

  static String weightCol(QaModel<?> model) {
    return model instanceof QaWeightParams weighted ? weighted.getWeightCol() : "";
  }

  DataSummary ofTopics(DocumentSummary.Topics topics) {
    // Counting the documents of each largest topic beforehand would infer all shares twice.
    return ModelType.of(model).hasTopics()
        ? DocumentSummary.ofUncounted(
            members, Long.parseLong(model.provenance().getOrDefault("rows", "1")), topics)
        : DocumentSummary.of(members, ranking(), topics);
  }

  /** For any model but one of topics. Without {@code given} names, the column's own serve. */
  DataSummary of(@Nullable List<String> given, boolean wordCounts) {
    if (model instanceof QaSpectralClusteringModel graph && !graph.getSrcCol().isEmpty()) {
      return ofGraph(graph);
    }
    List<String> names =
        given == null
            ? Columns.attributeNames(members.table().schema().apply(members.features()))
            : given;
    return wordCounts ? ofCounts(names) : ofPoints(names);
  }

  /** For points that were made of word counts. Their words must be known before the main pass. */
  private DataSummary ofCounts(List<String> vocabulary) {
    int[][] terms = distinctiveEntries();
    return DocumentSummary.of(
        members, ranking(), new DocumentSummary.Topics(vocabulary, terms, terms, new double[0]));
  }

  private DataSummary ofGraph(QaSpectralClusteringModel graph) {
    Dataset<Row> edges =
        model
            .summary()
            .trainingData()
            .select(
                Columns.named(graph.getSrcCol()).as("src"),
                Columns.named(graph.getDstCol()).as("dst"),
                (graph.getWeightCol().isEmpty()
                        ? functions.lit(1.0)
                        : Columns.named(graph.getWeightCol()))
                    .as("weight"));
    return GraphSummary.of(members, ranking(), edges);
  }

  private DataSummary ofPoints(List<String> names) {
    List<Vector> first = UsedColumns.firstVectors(members.table(), members.features());
    Categories categories = Categories.of(members.table(), members.encoded());
    int size = numbers(members.table(), members.features(), first);
    PointSummary points =
        categories.isEmpty() && UsedColumns.areWorthKeepingSparse(first)
            ? ofSparsePoints(names)
            : PointSummary.of(
                members,
                ranking(),
                names,
                categories,
                new PointSums.Views(
                    (features, encoded) -> categories.withIndicators(features, size, encoded),
                    size + categories.allLevels()));
    return members.text().isEmpty()
        ? points
        : points.withWords(words(points.texts(), points.isEmbedding()));
  }

  /** They are described by the columns that set some cluster apart. */
  private PointSummary ofSparsePoints(List<String> names) {
    int[] kept =
        Stream.of(distinctiveEntries()).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    return PointSummary.of(
        members,
        ranking(),
        Arrays.stream(kept)
            .mapToObj(
                column -> column < names.size() ? names.get(column) : "column " + (column + 1))
            .toList(),
        Categories.NONE,
        new PointSums.Views(
            (vector, encoded) -> Arrays.stream(kept).mapToDouble(vector::apply).toArray(),
            kept.length));
  }

  private int[][] distinctiveEntries() {
    return ClusterTerms.ofFeatures(members, ranking()).distinctive(QaReport.TOP_WORDS);
  }

  /**
   * An embedding has only words to describe it, while other points gain only the telling ones. No
   * lists if the texts have no word to count.
   */
  private List<List<String>> words(ClusterTerms sample, boolean embedding) {
    Map<Object, String[]> words = new HashMap<>();
    Function<Object, String[]> wordsOf =
        content ->
            words.computeIfAbsent(
                content,
                text -> text instanceof String[] given ? given : QaTokenizer.words((String) text));
    SparkSession spark = members.table().spark();
    StructType schema =
        new StructType()
            .add("words", DataTypes.createArrayType(DataTypes.StringType))
            .add("copies", DataTypes.DoubleType);
    PackedTable lists =
        Packing.of(
            spark,
            JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(
                    sample.rows().stream()
                        .map(row -> RowFactory.create(wordsOf.apply(row.content()), row.copies()))
                        .toList()),
            "Read the texts",
            RowStep.keeping(schema));
    try {
      List<String> vocabulary =
          List.of(
              new QaVocabulary()
                  .setWeightCol("copies")
                  .setMaxDF(1)
                  .setNoticeListener(notice -> {})
                  .fitTable(lists, null)
                  .vocabulary());
      WordCounter counter = new WordCounter(vocabulary);
      TermFrequencies frequencies =
          sample.frequencies(
              model.getK(), content -> counter.count(wordsOf.apply(content)).indices());
      return Stream.of(
              embedding
                  ? frequencies.distinctive(QaReport.TOP_WORDS)
                  : frequencies.telling(QaReport.TOP_WORDS))
          .map(best -> ClusterTerms.words(best, vocabulary))
          .toList();
    } catch (UserError noWords) {
      return List.of();
    } finally {
      lists.release();
    }
  }

  private ClusterRanking ranking() {
    long[] sizes = model.summary().clusterSizes();
    return weightCol(model).isEmpty()
        ? new ClusterRanking(sizes)
        : new ClusterRanking(sizes, ClusterGeometry.of(model).weights());
  }
}
