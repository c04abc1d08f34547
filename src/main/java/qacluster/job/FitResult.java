package qacluster.job;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.Secrets;
import qacluster.input.Input;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTopicModel;
import qacluster.ml.evaluation.QaClusterTree;
import qacluster.ml.evaluation.QaReport;
import qacluster.ml.evaluation.Renumbering;
import qacluster.ml.feature.QaBoilerplateModel;
import qacluster.ml.tuning.QaKSelection;
import qacluster.prepare.pipeline.PipelineWriter;
import qacluster.result.Draft;
import qacluster.result.ResultFolder;
import qacluster.result.TableFormat;
import qacluster.table.RowStep;
import qacluster.table.RowTable;

/** Turns a fitted model into the entries of a result folder. */
final class FitResult {
  private final JobRun run;
  private final RunLog log;
  private final PreparedInput data;
  private final QaModel<?> model;
  private final QaSummary fit;
  private final @Nullable QaKSelection<?> comparison;
  private final @Nullable Renumbering numbers;

  FitResult(
      JobRun run, PreparedInput data, QaModel<?> model, @Nullable QaKSelection<?> comparison) {
    this.run = run;
    log = run.log();
    this.data = data;
    WarmStart warm = data.warmStart();
    numbers = warm == null ? null : warm.numbers(data.pipeline(model));
    this.model = numbers == null ? model : model.renumbered(numbers.sources());
    fit = this.model.summary();
    this.comparison = comparison;
  }

  /** Writes every entry but the summary, whose parts it returns. */
  List<Record> write(Draft draft, OutputSettings settings, boolean saveState) throws IOException {
    noteSpecialClusters();
    // These named a folder and a column of this job, which mean nothing to the saved model.
    model.clear(model.checkpointDir()).clear(model.initialCol());
    PipelineModel pipeline = data.pipeline(model);
    if (settings.distances()) {
      ((QaKMeansModel) model).setDistanceCol(Assignments.DISTANCE);
    }
    TableFormat format = settings.format();
    SparkSession spark = data.rows().spark();
    List<Record> summary = new ArrayList<>();
    summary.add(new SummaryParts.Job(QaJob.FIT, data.model().toString(), model.getK()));
    summary.add(search());
    try (Writers writers = new Writers(spark)) {
      writers.start(
          ResultFolder.MODEL,
          () -> new PipelineWriter(spark).write(pipeline, draft.uriOf(ResultFolder.MODEL)));
      if (saveState && model instanceof QaLdaModel lda) {
        writers.start(
            ResultFolder.STATE, () -> format.write(state(lda), draft.uriOf(ResultFolder.STATE)));
      }
      Assignments.Output output =
          output(draft, new Assignments(model.getK(), data.model().memberships(), settings));
      QaReport report = report(output.rows());
      QaClusterTree tree = report.tree().orElse(null);
      if (tree != null) {
        writers.start(
            ResultFolder.CENTRES,
            () ->
                new CentreTable(data, model, tree)
                    .write(format, draft.uriOf(ResultFolder.CENTRES)));
        draft.write(ResultFolder.TREE, CentreTable.csv(tree));
      }
      draft.write(ResultFolder.TRACE, TraceCsv.of(fit.trace()));
      // The page comes first, as its pass also writes the assignments and gathers the scores.
      Description description = Description.of(report, model, spark, log);
      draft.write(ResultFolder.REPORT, description.page());
      report
          .groups()
          .ifPresent(groups -> format.write(RowTable.of(groups), draft.uriOf(ResultFolder.GROUPS)));
      summary.add(output.finish(report.metrics(), log));
      summary.add(description.words());
      if (model instanceof QaTopicModel) {
        summary.add(new SummaryParts.Topics(report.topWords(), report.coherence()));
      }
      summary.add(
          new SummaryParts.Settings(
              data.prepared()
                  .stage(QaBoilerplateModel.class)
                  .map(QaBoilerplateModel::getPassages)
                  .orElse(null),
              fit.shownSettings(),
              SummaryParts.Plan.of(fit.plan()),
              saveState));
    }
    summary.add(settings.recorded());
    WarmStart warm = data.warmStart();
    if (warm != null && numbers != null) {
      summary.add(
          new SummaryParts.Continuation(
              warm.fit().location(),
              numbers.drift().stream().map(SummaryParts.Drift::of).toList(),
              fit.searchedK(),
              numbers.retired()));
    }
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
            columns.settings().distances() ? Assignments.DISTANCE : ""),
        step,
        draft);
  }

  private void noteSpecialClusters() {
    // A topic may well be in use without being the largest of any document.
    if (data.model().hasTopics()) {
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
      log.notice(
          Messages.format(
              "Components of the graph: %,d.%s",
              cut.components(),
              cut.getDropFragments() && fit.unassigned() > 0
                  ? " The small ones get no cluster (--drop-fragments=false)."
                  : ""));
    }
    if (fit.unassigned() > 0) {
      log.notice(
          Messages.format(
              "Rows that belong to no cluster, and have the cluster -1: %,d.", fit.unassigned()));
    }
  }

  private SummaryParts.Search search() {
    return new SummaryParts.Search(
        model.getMethod(),
        fit.plan().effort(),
        fit.plan().replicas(),
        model.getMaxIter(),
        fit.numIter(),
        model.getSeed(),
        fit.items(),
        fit.energy(),
        fit.replicaEnergies(),
        fit.kernel(),
        model instanceof QaSpectralClusteringModel cut ? cut.components() : null,
        kComparison());
  }

  private SummaryParts.@Nullable KComparison kComparison() {
    if (comparison != null) {
      return new SummaryParts.KComparison(
          comparison.criterion(), comparison.lowerIsBetter(), comparison.ks(), comparison.scores());
    }
    return model.getAutoK()
        ? new SummaryParts.KComparison(
            fit.kCriterion(),
            true,
            fit.kScores().keySet().stream().mapToInt(k -> k).toArray(),
            fit.kScores().values().stream().mapToDouble(score -> score).toArray())
        : null;
  }

  private RowTable state(QaLdaModel lda) {
    return RowTable.of(
        lda.tokenTopics(Input.ID)
            .withColumn("word", col("word").plus(data.input().firstWordNumber())));
  }

  private QaReport report(RowTable rows) {
    QaReport report =
        QaReport.ofTable(model, rows)
            .setTitle(Secrets.outOfUri(run.input().path()))
            .setNotices(log.notices)
            .setWarnings(log.warnings);
    if (model instanceof QaTopicModel<?> topics) {
      // Words that have no names go by their numbers in the input.
      int first = data.input().firstWordNumber();
      report.setFeatureNames(
          IntStream.range(first, first + topics.vocabSize()).mapToObj(word -> "#" + word).toList());
    } else if (!data.prepared().countsCol().isEmpty()) {
      report
          .setFeaturesCol(data.prepared().countsCol())
          .setWordCounts(true)
          .setFeatureNames(data.prepared().vocabulary());
    } else if (!data.isGraph()) {
      List<String> names = data.input().featureNames();
      report
          .setFeaturesCol(FittedSteps.READ)
          .setFeatureNames(names.isEmpty() ? data.input().columnNames() : names);
    }
    if (run.options().gives("group-by")) {
      report.setGroupCol(Input.GROUP).setGroupName(run.options().get("group-by", ""));
    }
    if (numbers != null) {
      report.setDrift(numbers.drift());
    }
    if (comparison != null) {
      report.setKComparison(comparison);
    }
    return report;
  }
}
