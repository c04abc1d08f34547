package qacluster.cli;

import static org.apache.spark.sql.functions.col;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaModel;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.ml.evaluation.QaLabelMetrics;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.pipeline.RowScorer;
import qacluster.result.Destination;
import qacluster.result.Draft;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.Views;
import qacluster.terminal.Terminal;

@Command(
    name = PredictCommand.NAME,
    customSynopsis = "qacluster predict --model-dir DIR --input PATH --output DIR [OPTIONS]",
    description = "Labels new data with the model of a result.")
final class PredictCommand implements Application.Command {
  static final String NAME = "predict";
  private static final String EMPTY = "empty";
  private static final String NEW_LEVEL = "newLevel";

  @Option(
      names = "--model-dir",
      paramLabel = "DIR",
      required = true,
      description = "The result folder of a fit.")
  private String modelDir = "";

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin final ConfigFile.Flag config = new ConfigFile.Flag();
  @Mixin private final InputOptions inputOptions = new InputOptions();

  @Override
  public void run(SparkRuntime cluster, Terminal terminal) throws Exception {
    RunLog log = new RunLog(terminal);
    SavedFit saved = SavedFit.open(modelDir, cluster);
    Assignments.OutputSettings wishes = output.wishes(saved.type(), log);
    JobIdentity identity = new JobIdentity(NAME, inputOptions, cluster).keeping(wishes);
    inputOptions.inherit(saved.reading(), List.of());
    identity.from(saved.folder(), inputOptions, cluster);
    output.deliver(
        cluster, terminal, identity, destination -> predict(cluster.spark(), saved, wishes, log));
  }

  private Destination.Contents predict(
      SparkSession spark, SavedFit saved, Assignments.OutputSettings wishes, RunLog log) {
    double before = log.elapsed();
    PipelineModel pipeline = saved.pipeline(spark);
    Assignments columns = new Assignments(saved.k(), saved.type().memberships(), wishes);
    Input input =
        inputOptions.readLike(
            spark,
            pipeline,
            (shape, remarks) ->
                shape.content() == Input.Content.EDGES
                    ? RowStep.keeping(shape.schema())
                    : scoring(shape, Scoring.of(spark, pipeline, shape, remarks), columns));
    log.tell(input.remarks());
    inputOptions.inheritance().tell(input, log);
    log.spent("read", log.elapsed() - before);
    boolean graph = input.content() == Input.Content.EDGES;
    RowTable rows =
        graph ? RowTable.of(vertices(input.table().toDataset(), pipeline)) : input.table();
    UniqueIds.require(input, input.table(), inputOptions.path());
    long empty = graph ? 0 : input.table().truths(EMPTY);
    if (empty > 0) {
      log.warn(DataWarnings.withoutWords(empty, input.count()));
    }
    long novel = graph ? 0 : input.table().truths(NEW_LEVEL);
    if (novel > 0) {
      log.warn(
          Messages.format(
              "Rows with a level that the fit has not seen: %,d of %,d. That category counts as missing in them.",
              novel, input.count()));
    }
    return draft -> {
      Map<String, Object> summary = new LinkedHashMap<>();
      summary.put("command", NAME);
      summary.put("model", saved.model());
      summary.put("k", saved.k());
      long unplaced = write(rows, columns, draft, summary, log) - empty;
      if (unplaced > 0) {
        log.notice(
            Messages.format("Rows that the model cannot place, with cluster -1: %,d.", unplaced));
      }
      summary.put("descriptions", saved.folder().summary().path("descriptions"));
      summary.putAll(wishes.fields());
      summary.put("modelDir", saved.folder().location());
      summary.put("modelFingerprint", saved.folder().fingerprint());
      summary.putAll(log.fields(inputOptions, Map.of(), input, spark));
      input.table().release();
      return summary;
    };
  }

  /** Each row is scored as it is read, so that only its answer is kept. */
  private static RowStep scoring(InputShape shape, Scoring scorer, Assignments columns) {
    return RowStep.changing(
        shape.schema(),
        List.of(ArrayUtils.add(shape.categoryCols(), shape.contentCol())),
        columns.schema().add(EMPTY, DataTypes.BooleanType).add(NEW_LEVEL, DataTypes.BooleanType),
        row -> {
          RowScorer.Scored scored = scorer.score(row);
          QaModel<?> model = scorer.model();
          Vector features = scored.features();
          Vector shares = columns.hasShares() ? model.memberships(features) : null;
          int cluster =
              scored.isEmpty()
                  ? -1
                  : shares == null
                      ? model.predict(features)
                      : model.isOutlier(features) ? -1 : shares.argmax();
          Double distance =
              columns.wishes().distances() && cluster >= 0
                  ? ((QaKMeansModel) model).distance(features, cluster)
                  : null;
          return ArrayUtils.addAll(
              columns.values(cluster, shares, distance), scored.isEmpty(), scored.hasNewLevel());
        });
  }

  /** Adds the counts and the scores to the summary, and returns the rows without a cluster. */
  private long write(
      RowTable rows, Assignments columns, Draft draft, Map<String, Object> summary, RunLog log) {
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
                .getMetrics(Views.of(table.rows()));
    long[] sizes = table.finish(log);
    summary.putAll(Assignments.counts(sizes));
    metrics.ifPresent(scores -> summary.put("metrics", scores.asMap()));
    return sizes[columns.k()];
  }

  private static Dataset<Row> vertices(Dataset<Row> edges, PipelineModel pipeline) {
    Dataset<Row> vertices =
        edges
            .select(col(Input.SRC).as(Input.ID))
            .union(edges.select(Input.DST))
            .distinct()
            .sort(Input.ID);
    return OptionNames.translating(
            () -> new QaPipelineScorer(pipeline).setVertexCol(Input.ID).transform(vertices))
        .toDF(Input.ID, Assignments.CLUSTER);
  }
}
