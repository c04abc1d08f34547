package qacluster.ml.evaluation;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.ml.QaClusterGeometry;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTokenizer;
import qacluster.ml.feature.QaVocabulary;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.RowWeights;
import qacluster.ml.internal.UsedColumns;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.ClusterTerms;
import qacluster.report.summary.Coherence;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.MemberRows;
import qacluster.report.summary.PointSummary;
import qacluster.report.summary.TermFrequencies;

/**
 * Sums up the clustered rows in the way that suits them: as documents, as a graph, or as points. An
 * empty name stands for a column that is absent.
 */
record ReportData(
    QaModel<?> model, Dataset<Row> rows, String idCol, String labelCol, String textCol) {

  DataSummary ofTopics(DocumentSummary.Topics topics) {
    List<Column> columns = new ArrayList<>(List.of(vectors(model.getFeaturesCol())));
    if (model instanceof QaLdaModel lda && !lda.getTopicDistributionCol().isEmpty()) {
      columns.add(Columns.named(lda.getTopicDistributionCol()).as(MemberRows.TOPIC_SHARES));
    }
    return DocumentSummary.of(members(columns), ranking(), topics);
  }

  /** For points that were made of word counts. */
  DataSummary ofCounts(String countsCol, List<String> vocabulary) {
    Dataset<Row> members = members(List.of(vectors(countsCol)));
    int[][] terms = distinctiveEntries(members);
    return DocumentSummary.of(
        members,
        ranking(),
        new DocumentSummary.Topics(
            vocabulary,
            terms,
            terms,
            Coherence.npmi(rows.select(vectors(countsCol), weights()), terms)));
  }

  DataSummary ofGraph(QaSpectralClusteringModel graph) {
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
    return GraphSummary.of(members(List.of()), ranking(), edges);
  }

  DataSummary ofPoints(String featuresCol, List<String> names) {
    List<Column> columns = new ArrayList<>(List.of(vectors(featuresCol)));
    if (!ReportColumns.firstPresent(rows, MemberRows.EARLIER_VIEW).isEmpty()) {
      columns.add(col(MemberRows.EARLIER_VIEW));
    }
    Dataset<Row> members = members(columns);
    PointSummary points =
        UsedColumns.areWorthKeepingSparse(rows, featuresCol)
            ? ofSparsePoints(members, names)
            : PointSummary.of(members, ranking(), names);
    return textCol.isEmpty() ? points : points.withWords(words(members, points.isEmbedding()));
  }

  /** They are described by the columns that set some cluster apart. */
  private PointSummary ofSparsePoints(Dataset<Row> members, List<String> names) {
    int[] kept =
        Stream.of(distinctiveEntries(members))
            .flatMapToInt(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
    UDF1<Vector, Vector> slice =
        vector -> Vectors.dense(Arrays.stream(kept).mapToDouble(vector::apply).toArray());
    return PointSummary.of(
        members.withColumn(
            MemberRows.FEATURES,
            functions.udf(slice, SQLDataTypes.VectorType()).apply(col(MemberRows.FEATURES))),
        ranking(),
        Arrays.stream(kept)
            .mapToObj(
                column -> column < names.size() ? names.get(column) : "column " + (column + 1))
            .toList());
  }

  private int[][] distinctiveEntries(Dataset<Row> members) {
    return ClusterTerms.frequencies(
            ClusterTerms.sample(members, col(MemberRows.FEATURES), ranking()), model.getK())
        .distinctive(QaReport.TOP_WORDS);
  }

  /**
   * An embedding has only words to describe it, while other points gain only the telling ones. No
   * lists if the texts have no word to count.
   */
  private List<List<String>> words(Dataset<Row> members, boolean embedding) {
    Dataset<Row> sample =
        hasTokens()
            ? ClusterTerms.sample(members, col(MemberRows.TOKENS), ranking())
                .selectExpr(
                    MemberRows.CLUSTER, MemberRows.WEIGHT, "coalesce(tokens, array()) as words")
            : new QaTokenizer()
                .transform(
                    ClusterTerms.sample(
                            members,
                            functions.substring(
                                col(MemberRows.TEXT), 1, RowLimits.MAX_TEXT_CHARACTERS),
                            ranking())
                        .toDF(MemberRows.CLUSTER, MemberRows.WEIGHT, MemberRows.TEXT));
    sample.persist();
    try {
      CountVectorizerModel counter =
          new QaVocabulary()
              .setWeightCol(MemberRows.WEIGHT)
              .setMaxDF(1)
              .setNoticeListener(notice -> {})
              .fit(sample);
      TermFrequencies frequencies =
          ClusterTerms.frequencies(
              counter
                  .transform(sample)
                  .select(MemberRows.CLUSTER, MemberRows.WEIGHT, counter.getOutputCol()),
              model.getK());
      List<String> vocabulary = List.of(counter.vocabulary());
      return Stream.of(
              embedding
                  ? frequencies.distinctive(QaReport.TOP_WORDS)
                  : frequencies.telling(QaReport.TOP_WORDS))
          .map(best -> ClusterTerms.words(best, vocabulary))
          .toList();
    } catch (UserError noWords) {
      return List.of();
    } finally {
      sample.unpersist();
    }
  }

  private boolean hasTokens() {
    return rows.schema().apply(textCol).dataType() instanceof ArrayType;
  }

  private ClusterRanking ranking() {
    long[] sizes = model.summary().clusterSizes();
    return RowWeights.name(model).isEmpty()
        ? new ClusterRanking(sizes)
        : new ClusterRanking(sizes, QaClusterGeometry.of(model).weights());
  }

  private Column weights() {
    return RowWeights.column(RowWeights.name(model), rows.schema()).as(MemberRows.WEIGHT);
  }

  private Column vectors(String name) {
    return Columns.features(rows.schema(), name).as(MemberRows.FEATURES);
  }

  private Dataset<Row> members(List<Column> details) {
    List<Column> columns = new ArrayList<>(details);
    columns.add(Columns.named(model.getPredictionCol()).as(MemberRows.CLUSTER));
    columns.add(Columns.named(QaSummary.AGREEMENT).as(MemberRows.AGREEMENT));
    columns.add(weights());
    if (!labelCol.isEmpty()) {
      columns.add(Columns.named(labelCol).as(MemberRows.LABEL));
    }
    if (!textCol.isEmpty()) {
      columns.add(
          hasTokens()
              ? Columns.named(textCol).cast("array<string>").as(MemberRows.TOKENS)
              : Columns.named(textCol).cast("string").as(MemberRows.TEXT));
    }
    if (idCol.isEmpty()) {
      return ReportColumns.numbered(rows.select(columns.toArray(Column[]::new)));
    }
    columns.add(Columns.named(idCol).as(MemberRows.ID));
    return rows.select(columns.toArray(Column[]::new));
  }
}
