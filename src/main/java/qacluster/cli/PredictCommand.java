package qacluster.cli;

import static org.apache.spark.sql.functions.col;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qacluster.Messages;
import qacluster.io.Input;
import qacluster.io.result.Destination;
import qacluster.io.result.ResultFolder;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.ml.feature.QaPipelineScorer;

@Command(name = PredictCommand.NAME, description = "Labels new data with the model of a result.")
final class PredictCommand implements Application.Command {
  static final String NAME = "predict";
  private static final String EMPTY = "empty";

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
    Memberships memberships = output.memberships(saved.type(), log);
    JobIdentity identity =
        new JobIdentity(NAME, inputOptions, cluster).keeping(memberships).from(saved.folder());
    inputOptions.inherit(saved.reading(), false);
    output.deliver(
        cluster,
        terminal,
        identity,
        destination -> predict(cluster.spark(), saved, memberships, log));
  }

  private Destination.Contents predict(
      SparkSession spark, SavedFit saved, Memberships memberships, RunLog log) {
    double before = log.elapsed();
    PipelineModel pipeline = saved.pipeline(spark);
    Transformer model = pipeline.stages()[pipeline.stages().length - 1];
    if (memberships.equals(Memberships.NONE) && model instanceof QaGaussianMixtureModel mixture) {
      // The other models find a row's cluster from all its shares.
      mixture.setProbabilityCol("");
    }
    Input input = inputOptions.readLike(spark, pipeline);
    log.tell(input.remarks());
    inputOptions.inheritance().tell(input, List.of(), log);
    log.spent("read", log.elapsed() - before);
    boolean graph = input.content() == Input.Content.EDGES;
    QaPipelineScorer scorer = SavedFit.scorer(pipeline, input, log).setEmptyCol(EMPTY);
    Dataset<Row> scored =
        OptionNames.translating(
            () ->
                graph
                    ? scorer.setVertexCol(Input.ID).transform(vertices(input.rows()))
                    : scorer.transform(input.rows()));
    Column[] sides =
        Stream.of(EMPTY, Input.LABEL, Input.WEIGHT)
            .filter(List.of(scored.columns())::contains)
            .map(functions::col)
            .toArray(Column[]::new);
    Dataset<Row> rows =
        Assignments.of(scored, saved.k(), memberships, sides)
            .withColumn(
                Assignments.CLUSTER,
                functions.when(col(EMPTY), -1).otherwise(col(Assignments.CLUSTER)))
            .persist();
    Doubts.repeatedIds(input, rows).ifPresent(log::warn);
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("command", NAME);
    summary.put("model", saved.model());
    summary.put("k", saved.k());
    summary.putAll(sizes(rows, saved.k(), log));
    if (input.hasLabel() && !graph) {
      new QaLabelEvaluator()
          .setLabelCol(Input.LABEL)
          .setWeightCol(input.has(Input.WEIGHT) ? Input.WEIGHT : "")
          .setPredictionCol(Assignments.CLUSTER)
          .getMetrics(rows)
          .ifPresent(metrics -> summary.put("metrics", metrics.asMap()));
    }
    summary.put("descriptions", saved.folder().summary().path("descriptions"));
    summary.put("outputFormat", output.format().toString());
    summary.put("memberships", memberships.toString());
    summary.put("modelDir", saved.folder().location());
    summary.put("modelFingerprint", saved.folder().fingerprint());
    return draft -> {
      spark.sparkContext().setJobDescription("Write " + ResultFolder.ASSIGNMENTS);
      output
          .format()
          .write(
              rows.drop(EMPTY, Input.LABEL, Input.WEIGHT), draft.uriOf(ResultFolder.ASSIGNMENTS));
      summary.putAll(log.fields(inputOptions, input, spark));
      return summary;
    };
  }

  private static Map<String, Object> sizes(Dataset<Row> rows, int k, RunLog log) {
    // Empty documents are counted under a number of their own.
    Map<Integer, Long> sizes =
        rows.select(Assignments.CLUSTER, EMPTY)
            .javaRDD()
            .map(row -> row.getBoolean(1) ? -2 : row.getInt(0))
            .countByValue();
    long all = sizes.values().stream().mapToLong(size -> size).sum();
    if (sizes.containsKey(-2)) {
      log.warn(Doubts.withoutWords(sizes.get(-2), all));
    }
    if (sizes.containsKey(-1)) {
      log.notice(
          Messages.format(
              "Rows that the model cannot place, with cluster -1: %,d.", sizes.get(-1)));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rows", all);
    fields.put("unassigned", sizes.getOrDefault(-1, 0L) + sizes.getOrDefault(-2, 0L));
    fields.put(
        "clusterSizes",
        IntStream.range(0, k).mapToLong(cluster -> sizes.getOrDefault(cluster, 0L)).toArray());
    return fields;
  }

  private static Dataset<Row> vertices(Dataset<Row> edges) {
    return edges
        .select(col(Input.SRC).as(Input.ID))
        .union(edges.select(Input.DST))
        .distinct()
        .sort(Input.ID);
  }
}
