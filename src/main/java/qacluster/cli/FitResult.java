package qacluster.cli;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.Secrets;
import qacluster.input.Input;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaPlan;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTopicModel;
import qacluster.ml.evaluation.QaReport;
import qacluster.ml.evaluation.Renumbering;
import qacluster.ml.feature.QaBoilerplateModel;
import qacluster.ml.tuning.QaKSelection;
import qacluster.result.Draft;
import qacluster.result.ResultFolder;
import qacluster.result.TableFormat;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.Views;

/** Turns a fitted model into the entries of a result folder. */
final class FitResult {

  static final String EFFORT = "effort";

  private final PreparedInput problem;
  private final QaModel<?> model;
  private final QaSummary fit;
  private final @Nullable QaKSelection<?> comparison;
  private final @Nullable Renumbering numbers;
  private final RunLog log;

  FitResult(
      PreparedInput problem, QaModel<?> model, @Nullable QaKSelection<?> comparison, RunLog log) {
    this.problem = problem;
    WarmStart warm = problem.warmStart();
    numbers = warm == null ? null : warm.numbers(problem.pipeline(model));
    this.model = numbers == null ? model : model.renumbered(numbers.sources());
    this.fit = this.model.summary();
    this.comparison = comparison;
    this.log = log;
  }

  /** Writes every entry but the summary, whose fields it returns. */
  Map<String, Object> write(
      Draft draft, Assignments.OutputSettings wishes, boolean saveState, InputOptions input) {
    noteSpecialClusters();
    // These named a folder and a column of this job, which mean nothing to the saved model.
    model.clear(model.checkpointDir()).clear(model.initialCol());
    Map<String, Object> summary = figures();
    TableFormat format = wishes.format();
    PipelineModel pipeline = problem.pipeline(model);
    if (wishes.distances()) {
      ((QaKMeansModel) model).setDistanceCol(Assignments.DISTANCE);
    }
    Writers writers = new Writers(problem.rows().sparkSession());
    writers.start(ResultFolder.MODEL, () -> pipeline.write().save(draft.uriOf(ResultFolder.MODEL)));

    if (saveState && model instanceof QaLdaModel lda) {
      writers.start(
          ResultFolder.STATE,
          () -> format.write(RowTable.of(state(lda)), draft.uriOf(ResultFolder.STATE)));
    }
    Assignments.Output output =
        output(draft, new Assignments(model.getK(), problem.model().memberships(), wishes));
    QaReport report = report(Views.of(output.rows()), Secrets.outOfUri(input.path()));
    input.groupColumn().ifPresent(name -> report.setGroupCol(Input.GROUP).setGroupName(name));
    report
        .tree()
        .ifPresent(
            tree -> {
              writers.start(
                  ResultFolder.CENTRES,
                  () ->
                      new CentreTable(problem, model, tree)
                          .write(format, draft.uriOf(ResultFolder.CENTRES)));
              writers.start("tree", () -> draft.write(ResultFolder.TREE, CentreTable.csv(tree)));
            });
    writers.start(
        "report",
        () -> {
          draft.write(ResultFolder.REPORT, evaluate(report, summary));
          report
              .groups()
              .ifPresent(
                  groups -> format.write(RowTable.of(groups), draft.uriOf(ResultFolder.GROUPS)));
          summary.putAll(Assignments.counts(output.finish(log)));
        });
    writers.start("trace", () -> draft.write(ResultFolder.TRACE, TraceCsv.of(fit.trace())));
    writers.finish();
    if (comparison != null) {
      summary.put(
          "kComparison",
          fields(
              comparison.criterion(),
              comparison.lowerIsBetter(),
              comparison.ks(),
              comparison.scores()));
    } else if (model.getAutoK()) {
      summary.put(
          "kComparison",
          fields(fit.kCriterion(), true, fit.kScores().keySet(), fit.kScores().values()));
    }
    summary.put("settings", report.settings());
    summary.put("plan", plan(fit.plan()));
    return summary;
  }

  private Assignments.Output output(Draft draft, Assignments columns) {
    RowTable rows = fit.predictionTable();
    StructType read = new StructType().add(rows.schema().apply(Input.ID));
    RowStep step =
        RowStep.changing(
            read,
            List.of(),
            columns.schema().add(QaSummary.AGREEMENT, DataTypes.DoubleType),
            row ->
                ArrayUtils.add(
                    columns.values(row.getInt(1), row.getAs(2), row.getAs(4)), row.get(3)));
    return columns.output(
        rows,
        List.of(
            Input.ID,
            model.getPredictionCol(),
            columns.hasShares() ? columns.kind().column(model) : "",
            QaSummary.AGREEMENT,
            columns.wishes().distances() ? Assignments.DISTANCE : ""),
        step,
        draft);
  }

  private void noteSpecialClusters() {
    // A topic may well be in use without being the largest of any document.
    if (ModelOption.hasTopics(problem.model())) {
      return;
    }
    long empty =
        fit.searchedK() - Arrays.stream(fit.clusterSizes()).filter(size -> size > 0).count();
    if (empty > 0) {
      log.notice(
          Messages.format(
              "%,d of the %,d clusters %s empty. The data supports fewer than --k.",
              empty, fit.searchedK(), empty == 1 ? "is" : "are"));
    }
    if (model instanceof QaSpectralClusteringModel cut && cut.components() > 1) {
      log.notice(Messages.format("Components of the graph: %,d.", cut.components()));
    }
    if (fit.unassigned() > 0) {
      log.notice(
          Messages.format(
              "Rows that belong to no cluster, and have the cluster -1: %,d.", fit.unassigned()));
    }
  }

  private Map<String, Object> figures() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("command", FitCommand.NAME);
    summary.put("model", problem.model().toString());
    summary.put("method", model.getMethod());
    summary.put("k", model.getK());
    summary.put(EFFORT, fit.plan().effort());
    summary.put("replicas", fit.plan().replicas());
    summary.put("sweeps", model.getMaxIter());
    summary.put("sweepsRun", fit.numIter());
    summary.put("seed", model.getSeed());
    summary.put("items", fit.items());
    summary.put("energy", fit.energy());
    summary.put("replicaEnergies", fit.replicaEnergies());

    summary.put("kernel", fit.kernel());
    if (numbers != null) {
      summary.put(DriftFields.NAME, DriftFields.of(numbers.drift()));
      summary.put(WarmStart.SEARCHED_K, fit.searchedK());
      summary.put(WarmStart.RETIRED, numbers.retired());
    }
    if (model instanceof QaSpectralClusteringModel cut) {
      summary.put("components", cut.components());
    }
    problem
        .prepared()
        .stage(QaBoilerplateModel.class)
        .ifPresent(stage -> summary.put("boilerplate", stage.getPassages()));
    return summary;
  }

  private static Map<String, Object> fields(
      String criterion, boolean lowerIsBetter, Object ks, Object scores) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("criterion", criterion);
    fields.put("lowerIsBetter", lowerIsBetter);
    fields.put("ks", ks);
    fields.put("scores", scores);
    return fields;
  }

  private static Map<String, Object> plan(QaPlan plan) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(EFFORT, plan.effort());
    fields.put("replicas", plan.replicas());
    fields.put("sweeps", plan.sweeps());
    fields.put("sampleStep", plan.sampleStep());
    fields.put("finishingSweeps", plan.finishingSweeps());
    fields.put("estimatedSeconds", plan.seconds());
    fields.put("shards", plan.shards());
    fields.put("exchangeEvery", plan.exchangeEvery());
    fields.put("executorBytes", plan.executorBytes());
    fields.put("driverBytes", plan.driverBytes());
    fields.put("trafficBytesPerSweep", plan.trafficBytesPerSweep());
    return fields;
  }

  private Dataset<Row> state(QaLdaModel lda) {
    return lda.tokenTopics(Input.ID)
        .withColumn("word", col("word").plus(problem.input().firstWordNumber()));
  }

  private QaReport report(Dataset<Row> rows, String title) {
    QaReport report =
        QaReport.of(model, rows)
            .setTitle(title)
            .setNotices(log.notices())
            .setWarnings(log.warnings());

    if (model instanceof QaTopicModel<?> topics) {
      report.setFeatureNames(wordNumbers(topics.vocabSize()));
    } else if (!problem.prepared().countsCol().isEmpty()) {
      report
          .setFeaturesCol(problem.prepared().countsCol())
          .setWordCounts(true)
          .setFeatureNames(problem.prepared().vocabulary());
    } else if (!problem.isGraph()) {
      List<String> names = problem.input().featureNames();
      report
          .setFeaturesCol(Input.FEATURES)
          .setFeatureNames(names.isEmpty() ? problem.input().columnNames() : names);
    }
    if (numbers != null) {
      report.setWarmStart(numbers);
    }
    if (comparison != null) {
      report.setKComparison(comparison);
    }
    return report;
  }

  /** Adds the scores and descriptions to the summary, and returns the page. */
  private String evaluate(QaReport report, Map<String, Object> summary) {
    // The page comes first, as its pass also gathers the scores.
    String page = page(report, summary);
    report.metrics().ifPresent(metrics -> summary.put("metrics", metrics.asMap()));
    if (model instanceof QaTopicModel) {
      describe(Collections.nCopies(model.getK(), ""), report.distinctiveWords(), summary);
      summary.put("topWords", report.topWords());
      summary.put("coherence", report.coherence());
    }
    return page;
  }

  private String page(QaReport report, Map<String, Object> summary) {
    SparkContext context = problem.rows().sparkSession().sparkContext();
    try {

      if (!(model instanceof QaTopicModel) && !report.distinctiveWords().isEmpty()) {
        describe(report.profiles(), report.distinctiveWords(), summary);
        summary.put("typicalTexts", report.typicalTexts());
      }
      summary.putIfAbsent("descriptions", report.descriptions());
      List<String> families = report.familyDescriptions();
      if (!families.isEmpty()) {
        summary.put(
            FamilyFields.NAME, FamilyFields.of(report.tree().orElseThrow().families(), families));
      }
      return report.html();
    } catch (Exception | LinkageError | VirtualMachineError fault) {
      // A job that is being killed should leave its checkpoint, and the page to the next attempt.
      if (context.isStopped()) {
        throw fault;
      }
      summary.putIfAbsent("descriptions", Collections.nCopies(model.getK(), ""));
      String notice =
          "The report could not be drawn (%s). The rest of the result is whole."
              .formatted(Failure.cause(fault));
      log.notice(notice);
      return FailurePage.of(log.hidden(notice), log.hidden(ExceptionUtils.getStackTrace(fault)));
    }
  }

  private static void describe(
      List<String> profiles, List<List<String>> words, Map<String, Object> summary) {
    // Items such as "ice cubes" would run together.
    String separator =
        words.stream().flatMap(List::stream).anyMatch(word -> word.contains(" ")) ? ", " : " ";
    summary.put(
        "descriptions",
        IntStream.range(0, words.size())
            .mapToObj(
                cluster ->
                    Stream.of(profiles.get(cluster), String.join(separator, words.get(cluster)))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("; words: ")))
            .toList());
    summary.put("distinctiveWords", words);
  }

  /** What to call words that have no names: their numbers in the input. */
  private List<String> wordNumbers(int count) {
    int first = problem.input().firstWordNumber();
    return IntStream.range(first, first + count).mapToObj(number -> "#" + number).toList();
  }
}
