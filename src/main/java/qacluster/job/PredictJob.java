package qacluster.job;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaModel;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.ml.evaluation.QaLabelMetrics;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.ml.internal.ModelType;
import qacluster.prepare.pipeline.RowScorer;
import qacluster.result.Draft;
import qacluster.table.RowStep;
import qacluster.table.RowTable;

/** Labels new data with the model of a result. */
final class PredictJob {
  private static final String EMPTY = "empty";
  private static final String NEW_LEVEL = "newLevel";

  private final JobRun run;
  private final RunLog log;
  private final QaResult saved;
  private final Assignments columns;

  PredictJob(JobRun run) {
    this.run = run;
    log = run.log();
    String folder = run.options().required("model-dir", "the result folder of a fit");
    saved = QaResult.open(folder, run.cluster()).requireFit();
    ModelType model = saved.summary().modelType();
    columns =
        new Assignments(
            saved.summary().k(), model.memberships(), OutputSettings.of(run.options(), model, log));
  }

  QaResult run() throws Exception {
    JobIdentity identity = new JobIdentity(run.input(), run.cluster());
    run.input().inherit(ReadingRecord.of(saved.folder.summary()));
    identity.from(saved.folder, run.input(), run.cluster());

    return run.deliver(
        identity,
        columns.settings(),
        destination -> {
          Input input = readAndScore();
          QaResultSummary fit = saved.summary();
          return draft ->
              List.of(
                  new SummaryParts.Job(QaJob.PREDICT, fit.model(), fit.k()),
                  write(input, draft),
                  new SummaryParts.Labelled(
                      fit.descriptions(), saved.location(), saved.folder.fingerprint()),
                  columns.settings().recorded(),
                  run.provenance(input, identity));
        });
  }

  private Input readAndScore() {
    SparkSession spark = run.cluster().spark();
    double before = log.elapsed();
    PipelineModel pipeline = saved.model();
    Input input =
        run.input()
            .readLike(
                spark,
                pipeline,
                (shape, remarks) ->
                    shape.content() == Input.Content.EDGES
                        ? RowStep.keeping(shape.schema())
                        : scoring(shape, Scoring.of(spark, pipeline, shape, remarks), columns));
    run.releases().add(input.table()::release);
    log.tell(input.remarks());
    run.input().inheritance().tell(input, log);
    log.spent("read", log.elapsed() - before);
    UniqueIds.require(input, input.table(), run.input().path());
    if (count(input, EMPTY) > 0) {
      log.warning(TextPreparation.withoutWords(count(input, EMPTY), input.count()));
    }
    if (count(input, NEW_LEVEL) > 0) {
      log.warning(
          Messages.format(
              "Rows with a level that the fit has not seen: %,d of %,d. That category counts as missing in them.",
              count(input, NEW_LEVEL), input.count()));
    }
    return input;
  }

  private static long count(Input input, String column) {
    return input.content() == Input.Content.EDGES ? 0 : input.table().truths(column);
  }

  /** Each row is scored as it is read, so that only its answer is kept. */
  private static RowStep scoring(InputShape shape, Scoring scorer, Assignments columns) {
    boolean documents = shape.kind() == Input.Kind.DOCUMENTS;
    return RowStep.changing(
        shape.schema(),
        List.of(ArrayUtils.add(shape.categoryCols(), shape.contentCol())),
        columns.schema().add(EMPTY, DataTypes.BooleanType).add(NEW_LEVEL, DataTypes.BooleanType),
        row -> {
          RowScorer.Scored scored = scorer.score(row);
          QaModel<?> model = scorer.model();
          Vector shares = columns.hasShares() ? model.memberships(scored.features()) : null;
          int cluster = scored.cluster(model, shares);
          Double distance =
              columns.settings().distances() && cluster >= 0
                  ? ((QaKMeansModel) model).distance(scored.features(), cluster)
                  : null;
          return ArrayUtils.addAll(
              columns.values(cluster, shares, distance),
              scored.isEmpty() && documents,
              scored.hasNewLevel());
        });
  }

  private SummaryParts.Counts write(Input input, Draft draft) {
    RowTable rows =
        input.content() == Input.Content.EDGES ? vertices(input.table()) : input.table();
    StructType written =
        new StructType(
            ArrayUtils.insert(0, columns.schema().fields(), rows.schema().apply(Input.ID)));
    Assignments.Output table =
        columns.output(rows, List.of(written.fieldNames()), RowStep.keeping(written), draft);
    Optional<QaLabelMetrics> metrics =
        rows.ifPresent(Input.LABEL).isEmpty()
            ? Optional.empty()
            : new QaLabelEvaluator()
                .setLabelCol(Input.LABEL)
                .setWeightCol(rows.ifPresent(Input.WEIGHT))
                .setPredictionCol(Assignments.CLUSTER)
                .metricsOfTable(table.rows());
    SummaryParts.Counts counts = table.finish(metrics, log);
    long unplaced = counts.unassigned() - count(input, EMPTY);
    if (unplaced > 0) {
      log.notice(
          Messages.format("Rows that the model cannot place, with cluster -1: %,d.", unplaced));
    }
    return counts;
  }

  private RowTable vertices(RowTable table) {
    Dataset<Row> edges = table.toDataset();
    Dataset<Row> vertices =
        edges
            .select(col(Input.SRC).as(Input.ID))
            .union(edges.select(Input.DST))
            .distinct()
            .sort(Input.ID);
    return RowTable.of(
        new QaPipelineScorer(saved.model())
            .setVertexCol(Input.ID)
            .transform(vertices)
            .toDF(Input.ID, Assignments.CLUSTER));
  }
}
