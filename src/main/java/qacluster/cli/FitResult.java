package qacluster.cli;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.io.input.Input;
import qacluster.io.result.Draft;
import qacluster.io.result.ResultFolder;
import qacluster.io.result.TableFormat;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaPlan;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTopicModel;
import qacluster.report.Coherence;
import qacluster.report.Content;
import qacluster.report.Fit;
import qacluster.report.KComparison;
import qacluster.report.Metrics;
import qacluster.report.Report;
import qacluster.report.ReportInput;

/** Turns a fitted model into the entries of a result folder. */
final class FitResult {
  private static final int TOP_WORDS = 10;

  private final Problem problem;
  private final QaModel<?> model;
  private final QaSummary fit;
  private final @Nullable KComparison comparison;
  private final RunLog log;

  FitResult(Problem problem, QaModel<?> model, @Nullable KComparison comparison, RunLog log) {
    this.problem = problem;
    this.model = model;
    this.fit = model.summary();
    this.comparison = comparison;
    this.log = log;
  }

  /** Writes every entry but the summary, whose fields it returns. */
  Map<String, Object> write(Draft draft, TableFormat format, boolean saveState, String title) {
    noteEmptyClusters();
    // These named a folder and a column of this job, which mean nothing to the saved model.
    model.clear(model.checkpointDir()).clear(model.initialCol());
    Map<String, Object> summary = figures();
    Writers writers = new Writers(problem.rows().sparkSession());
    writers.start(
        ResultFolder.MODEL, () -> pipeline().write().save(draft.uriOf(ResultFolder.MODEL)));
    Dataset<Row> rows = fit.predictions().persist();
    writers.start(
        ResultFolder.ASSIGNMENTS,
        () ->
            format.write(
                Assignments.of(rows, model.getK()), draft.uriOf(ResultFolder.ASSIGNMENTS)));
    if (saveState && model instanceof QaLdaModel lda) {
      writers.start(
          ResultFolder.STATE, () -> format.write(state(lda), draft.uriOf(ResultFolder.STATE)));
    }
    writers.start("report", () -> draft.write(ResultFolder.REPORT, report(rows, title, summary)));
    writers.start("trace", () -> draft.write(ResultFolder.TRACE, TraceCsv.of(fit.trace())));
    writers.finish();
    if (comparison != null) {
      summary.put("kComparison", comparison);
    }
    summary.put("settings", settings());
    summary.put("plan", plan(fit.plan()));
    return summary;
  }

  private void noteEmptyClusters() {
    long empty = Arrays.stream(fit.clusterSizes()).filter(size -> size == 0).count();
    // A topic may well be in use without being the largest of any document.
    if (empty > 0 && problem.model() != ModelKind.LDA) {
      log.notice(
          Terminal.format(
              "%,d of the %,d clusters %s empty. The data supports fewer than --k.",
              empty, model.getK(), empty == 1 ? "is" : "are"));
    }
  }

  private Map<String, Object> figures() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("command", FitCommand.NAME);
    summary.put("model", problem.model().toString());
    summary.put("method", model.getMethod());
    summary.put("k", model.getK());
    summary.put("replicas", fit.plan().replicas());
    summary.put("sweeps", model.getMaxIter());
    summary.put("sweepsRun", fit.numIter());
    summary.put("seed", model.getSeed());
    summary.put("rows", Arrays.stream(fit.clusterSizes()).sum());
    summary.put("items", fit.items());
    summary.put("energy", fit.energy());
    summary.put("replicaEnergies", fit.replicaEnergies());
    summary.put("clusterSizes", fit.clusterSizes());
    summary.put("kernel", fit.kernel());
    return summary;
  }

  /** The model's parameters, without those that are not in force or only wire it into the job. */
  private Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>(fit.settings());
    settings.keySet().removeIf(name -> name.matches(".*Col|vocabulary"));
    settings.remove("timeLimit", 0.0);

    return settings;
  }

  private static Map<String, Object> plan(QaPlan plan) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("replicas", plan.replicas());
    fields.put("shards", plan.shards());
    fields.put("exchangeEvery", plan.exchangeEvery());
    fields.put("executorBytes", plan.executorBytes());
    fields.put("driverBytes", plan.driverBytes());
    fields.put("trafficBytesPerSweep", plan.trafficBytesPerSweep());
    return fields;
  }

  private PipelineModel pipeline() {
    List<Transformer> stages = new ArrayList<>(problem.prepared().stages());
    stages.add(model);
    return new PipelineModel(
        Identifiable.randomUID("pipeline"), stages.toArray(Transformer[]::new));
  }

  private Dataset<Row> state(QaLdaModel lda) {
    return lda.tokenTopics(Input.ID)
        .withColumn("word", col("word").plus(problem.input().firstWordNumber()));
  }

  /** Builds the page, and adds what that reveals to the summary. */
  private String report(Dataset<Row> rows, String title, Map<String, Object> summary) {
    Metrics metrics =
        problem.input().hasLabel() && !problem.isGraph()
            ? Metrics.of(rows, Input.LABEL, Assignments.PREDICTION).orElse(null)
            : null;
    if (metrics != null) {
      summary.put("metrics", metrics.asMap());
    }
    Content content = content();
    Fit search =
        new Fit(
            problem.model().toString(),
            fit.energy(),
            fit.replicaEnergies(),
            fit.clusterSizes(),
            fit.seconds(),
            fit.trace(),
            settings());
    Report report =
        Report.of(
            new ReportInput(
                title,
                search,
                rows,
                Assignments.PREDICTION,
                content,
                metrics,
                comparison,
                log.notices()));
    if (content instanceof Content.Documents documents) {
      List<List<String>> words =
          Arrays.stream(documents.topTerms())
              .map(terms -> Arrays.stream(terms).mapToObj(this::word).toList())
              .toList();
      summary.put("descriptions", words.stream().map(topic -> String.join(" ", topic)).toList());
      summary.put("topWords", words);
      summary.put("coherence", documents.coherence());
    } else {
      summary.put("descriptions", report.headlines());
    }
    return report.html();
  }

  private Content content() {
    Preprocessing prepared = problem.prepared();
    if (model instanceof QaTopicModel<?> topics) {
      int[][] terms = topics.topTerms(TOP_WORDS);
      return new Content.Documents(
          prepared.featuresCol(),
          model instanceof QaLdaModel ? Assignments.TOPIC_SHARES : null,
          prepared.vocabulary(),
          terms,
          Coherence.npmi(prepared.rows(), prepared.featuresCol(), terms));
    }
    return problem.isGraph()
        ? new Content.Graph(prepared.rows())
        : new Content.Points(Input.FEATURES, problem.input().featureNames());
  }

  /** A word, or without a vocabulary its number in the input. */
  private String word(int term) {
    List<String> vocabulary = problem.prepared().vocabulary();
    return term < vocabulary.size()
        ? vocabulary.get(term)
        : "#" + (term + problem.input().firstWordNumber());
  }
}
