package qacluster.ml.evaluation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTopicModel;
import qacluster.ml.internal.Columns;
import qacluster.ml.tuning.QaKSelection;
import qacluster.report.html.PageDetails;
import qacluster.report.html.ReportPage;
import qacluster.report.html.ScoresByK;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.LabelScores;
import qacluster.table.RowTable;

/**
 * The HTML page that explains a fit, and the figures behind it.
 *
 * <pre>{@code
 * Files.writeString(Path.of("report.html"), QaReport.of(model).html());
 * }</pre>
 *
 * <p>If the model has a {@code weightCol}, a row of weight w counts as w equal rows.
 *
 * <p>Spark jobs run when a result is first asked for, and again only after a change of the columns
 * that it reads. Not thread-safe.
 */
public final class QaReport {
  /** How many of a topic's words the page lists and {@link #coherence} scores. */
  public static final int TOP_WORDS = 10;

  private final QaModel<?> model;
  private final QaSummary fit;
  private final RowTable rows;

  private String title = "Clusters";

  private String idCol;
  private String labelCol;
  private String textCol;
  private String featuresCol;
  private String groupCol = "";
  private @Nullable String groupName;
  private boolean wordCounts;
  private @Nullable List<String> featureNames;
  private List<String> notices = List.of();
  private List<String> warnings = List.of();
  private @Nullable ScoresByK comparison;
  private @Nullable WarmStart warmStart;

  private boolean scored;
  private @Nullable QaLabelMetrics metrics;
  private double @Nullable [] coherence;
  private @Nullable TopicWords topicWords;
  private @Nullable DataSummary data;
  private @Nullable QaClusterTree tree;
  private @Nullable GroupedRows grouped;
  private @Nullable List<QaClusterDrift> drift;

  private QaReport(QaModel<?> model, RowTable rows) {
    this.model = model;
    this.rows = rows;
    fit = model.summary();

    idCol = rows.ifPresent("id");
    labelCol = rows.ifPresent("label");
    textCol = rows.ifPresent(rows.ifPresent("text").isEmpty() ? "tokens" : "text");
    featuresCol = model.getFeaturesCol();
    comparison = PageParts.comparison(fit);
  }

  /** A report on the training data of a model that {@link QaModel#hasSummary has a summary}. */
  public static QaReport of(QaModel<?> model) {
    return ofTable(model, model.summary().predictionTable());
  }

  /**
   * The same from the rows of {@link QaSummary#predictions}, which the caller may have persisted or
   * given more columns.
   */
  public static QaReport of(QaModel<?> model, Dataset<Row> predictions) {
    if (!List.of(predictions.columns())
        .containsAll(List.of(model.getPredictionCol(), QaSummary.AGREEMENT))) {
      throw new UserError(
          "The rows lack the column '%s' or '%s'. Give those of model.summary().predictions()."
              .formatted(model.getPredictionCol(), QaSummary.AGREEMENT));
    }
    return ofTable(model, RowTable.of(predictions));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public static QaReport ofTable(QaModel<?> model, RowTable predictions) {
    return new QaReport(model, predictions);
  }

  /** The page's heading. Default "Clusters". */
  public QaReport setTitle(String value) {
    title = value;
    return this;
  }

  /** The column that names each row. Default id if there is one. If empty, rows count from 0. */
  public QaReport setIdCol(String value) {
    idCol = Columns.optional(rows.schema(), value, "idCol");
    data = null;
    return this;
  }

  /** The column of known labels. Default label if there is one. If empty, nothing is scored. */
  public QaReport setLabelCol(String value) {
    labelCol = Columns.optional(rows.schema(), value, "labelCol");
    scored = false;
    data = null;
    return this;
  }

  /**
   * The column, of text or of arrays of words, from which typical rows are quoted and by whose
   * words points are described. Default text or tokens if there is one. If empty, nothing is
   * quoted.
   */
  public QaReport setTextCol(String value) {
    textCol = Columns.optional(rows.schema(), value, "textCol");
    data = null;
    return this;
  }

  /**
   * The vectors by which points are described, such as those before scaling or PCA. Default the
   * model's. Documents are always described by the model's counts.
   */
  public QaReport setFeaturesCol(String value) {
    Columns.features(rows.schema(), value);
    featuresCol = value;
    data = null;
    drift = warmStart == null ? drift : null;
    return this;
  }

  /**
   * Whether those vectors count words, so that the points are described as documents. Default
   * false.
   */
  public QaReport setWordCounts(boolean value) {
    wordCounts = value;
    data = null;
    return this;
  }

  /**
   * The name of each entry of those vectors. Default the names that VectorAssembler gave them. A
   * topic model's own vocabulary comes first.
   */
  public QaReport setFeatureNames(List<String> value) {
    featureNames = List.copyOf(value);
    topicWords = null;
    data = null;
    return this;
  }

  /**
   * A column of sources, dates or numbers, by which the page and {@link #groups} compare the
   * clusters' shares. Default empty: none.
   */
  public QaReport setGroupCol(String value) {
    groupCol = Columns.optional(rows.schema(), value, "groupCol");
    grouped = null;
    return this;
  }

  /** What the page calls that column. Default its name. */
  public QaReport setGroupName(String value) {
    groupName = value;
    return this;
  }

  /**
   * The columns {@code group}, {@code cluster}, {@code rows} and {@code share}. A group's shares
   * add up to 1. Empty without {@link #setGroupCol}.
   */
  public Optional<Dataset<Row>> groups() {
    return grouped().map(GroupedRows::asTable);
  }

  private Optional<GroupedRows> grouped() {
    if (grouped == null && !groupCol.isEmpty()) {
      grouped = GroupedRows.of(ungrouped().members(), groupCol, model.getK());
    }
    return Optional.ofNullable(grouped);
  }

  /** Remarks to show near the top of the page. */
  public QaReport setNotices(List<String> value) {
    notices = List.copyOf(value);
    return this;
  }

  /** Signs that the result may be useless, which the page shows first. */
  public QaReport setWarnings(List<String> value) {
    warnings = List.copyOf(value);
    return this;
  }

  /** Shows how k was chosen. */
  public QaReport setKComparison(QaKSelection<?> selection) {
    if (IntStream.of(selection.ks()).noneMatch(k -> k == fit.searchedK())) {
      throw new UserError(
          "The selection has not tried this model's k. Give the one that chose it.");
    }
    comparison =
        new ScoresByK(
            selection.criterion(),
            selection.lowerIsBetter(),
            selection.ks(),
            selection.scores(),
            fit.searchedK());
    return this;
  }

  /**
   * Shows what has become of each cluster of the fit that this one started from.
   *
   * @param earlier that fit's pipeline, such as the {@code model/} of its result folder
   * @param fitted this fit's pipeline, which ends in this report's model
   */
  public QaReport setWarmStart(PipelineModel earlier, PipelineModel fitted) {
    FittedPipeline current = FittedPipeline.of(fitted);
    if (!current.model().uid().equals(model.uid())) {
      throw new UserError(
          "The second pipeline does not end in the report's model. Give the earlier one first.");
    }
    warmStart = new WarmStart(FittedPipeline.of(earlier), current);
    drift = null;
    return this;
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public QaReport setDrift(List<QaClusterDrift> measured) {
    drift = measured;
    return this;
  }

  /** One entry for each cluster number of either fit. Empty without {@link #setWarmStart}. */
  public List<QaClusterDrift> drift() {
    if (drift == null) {
      drift = warmStart == null ? List.of() : warmStart.measure(rows, featuresCol).ofEachCluster();
    }
    return drift;
  }

  /** The page: one file under 10 MB, with no outside links. */
  public String html() {
    ReportPage page = page();
    grouped()
        .ifPresent(
            groups ->
                page.withGroups(Objects.requireNonNullElse(groupName, groupCol), groups.shares()));
    return page.html(
        new PageDetails(
            title,
            PageParts.search(model),
            metrics().map(scores -> scores.counts).orElse(null),
            comparison,
            PageParts.drift(drift()),
            notices,
            warnings));
  }

  private ReportPage page() {
    boolean many = model.getK() > ClusterRanking.MAX_SHOWN;
    return new ReportPage(
        data(), many ? tree().map(QaClusterTree::families).orElse(new int[0]) : new int[0]);
  }

  /** The tree that the page's families come from. Empty unless the model has one. */
  public Optional<QaClusterTree> tree() {
    if (tree == null && QaClusterTree.exists(model)) {
      tree = QaClusterTree.of(model);
    }
    return Optional.ofNullable(tree);
  }

  /**
   * A few words of plain text for each family. Empty unless there is a tree of more than 100
   * clusters.
   *
   * @hidden
   */
  @Private
  public List<String> familyDescriptions() {
    return page().familyDescriptions();
  }

  /**
   * For each cluster, the few words of plain text that head its card or line; empty if it has
   * neither.
   */
  public List<String> descriptions() {
    return page().headlines();
  }

  /**
   * Those {@link #descriptions} that come from numbers or edges. They are empty for documents, and
   * for embeddings with a text, which only their {@link #distinctiveWords} describe.
   *
   * @hidden
   */
  @Private
  public List<String> profiles() {
    return page().profiles();
  }

  /**
   * For each cluster, up to ten of its words that set it apart, best first. Empty if the rows have
   * no words.
   */
  public List<List<String>> distinctiveWords() {
    return model instanceof QaTopicModel<?> topics
        ? topicWords(topics).distinctiveWords()
        : data().words();
  }

  /**
   * For each topic, up to ten of the words that occur in it, the most probable first. Empty unless
   * the model is a {@link QaTopicModel}.
   */
  public List<List<String>> topWords() {
    return model instanceof QaTopicModel<?> topics ? topicWords(topics).topWords() : List.of();
  }

  private TopicWords topicWords(QaTopicModel<?> topics) {
    if (topicWords == null) {
      topicWords = TopicWords.of(topics, featureNames);
    }
    return topicWords;
  }

  /**
   * For each cluster, the openings of its typical texts; none if it has no card or its rows no
   * text.
   *
   * @hidden
   */
  @Private
  public List<List<String>> typicalTexts() {
    return PageParts.typicalTexts(data());
  }

  /** The scores against the labels. Empty if no row has one. */
  public Optional<QaLabelMetrics> metrics() {
    if (!scored) {
      Optional<LabelScores> scores =
          labelCol.isEmpty()
              ? Optional.empty()
              : data == null || data instanceof GraphSummary
                  ? LabelScores.of(source().members())
                  : LabelScores.of(data.clusters(), source().members());
      metrics = scores.map(QaLabelMetrics::new).orElse(null);
      scored = true;
    }
    return Optional.ofNullable(metrics);
  }

  /**
   * Each topic's {@link QaCoherence#npmi NPMI}. Empty unless the model is a {@link QaTopicModel}.
   */
  public double[] coherence() {
    if (coherence == null
        && model instanceof QaTopicModel
        && data instanceof DocumentSummary documents) {
      coherence = documents.topics().coherence();
    } else if (coherence == null) {
      coherence =
          model instanceof QaTopicModel<?> topics
              ? QaCoherence.npmi(rows.toDataset(), model.getFeaturesCol(), topicWords(topics).top())
              : new double[0];
    }
    return coherence.clone();
  }

  private DataSummary data() {
    if (data == null) {
      data = summarize(source());
    }
    return data;
  }

  private ReportData source() {
    ReportData plain = ungrouped();
    // A later change of the id column may add a column that the grouped rows lack.

    return grouped()
        .filter(groups -> groups.table().schema().equals(plain.members().table().schema()))
        .map(groups -> new ReportData(model, plain.members().in(groups.table())))
        .orElse(plain);
  }

  /** Documents are always described by the model's counts. */
  private ReportData ungrouped() {
    return ReportData.of(
        model,
        rows,
        idCol,
        labelCol,
        textCol,
        model instanceof QaTopicModel ? model.getFeaturesCol() : featuresCol);
  }

  private DataSummary summarize(ReportData source) {
    if (model instanceof QaTopicModel<?> topics) {
      TopicWords words = topicWords(topics);
      return source.ofTopics(
          new DocumentSummary.Topics(
              words.vocabulary(),
              words.top(),
              words.distinctive(),
              coherence == null ? new double[0] : coherence));
    }
    return source.of(featureNames, wordCounts);
  }
}
