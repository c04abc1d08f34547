package qacluster.cli;

import static org.apache.spark.sql.functions.col;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qacluster.Messages;
import qacluster.io.Input;
import qacluster.io.result.Destination;
import qacluster.io.result.ResultFolder;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.ml.feature.QaPipelineScorer;

@Command(name = PredictCommand.NAME, description = "Labels new data with the model of a result.")
final class PredictCommand implements Main.Command {
  static final String NAME = "predict";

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
    JobIdentity identity = new JobIdentity(NAME, inputOptions, cluster).from(saved.folder());
    output.deliver(
        cluster, terminal, identity, destination -> predict(cluster.spark(), saved, log));
  }

  private Destination.Contents predict(SparkSession spark, SavedFit saved, RunLog log) {
    double before = log.elapsed();
    PipelineModel pipeline = saved.pipeline(spark);
    Input input = inputOptions.readLike(spark, pipeline);
    input.notices().forEach(log::notice);
    log.spent("read", log.elapsed() - before);
    boolean graph = input.content() == Input.Content.EDGES;
    QaPipelineScorer scorer = SavedFit.scorer(pipeline, input, log);
    Dataset<Row> scored =
        OptionNames.translating(
            () ->
                graph
                    ? scorer.setVertexCol(Input.ID).transform(vertices(input.rows()))
                    : scorer.transform(input.rows()));
    Dataset<Row> rows = scored.drop(Input.FEATURES, Input.TEXT, Input.TOKENS).persist();
    Map<Integer, Long> sizes =
        rows.select(Assignments.PREDICTION).javaRDD().map(row -> row.getInt(0)).countByValue();
    if (sizes.containsKey(-1)) {
      log.notice(
          Messages.format(
              "Rows that the model cannot place, with cluster -1: %,d.", sizes.get(-1)));
    }
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("command", NAME);
    summary.put("model", saved.model());
    summary.put("k", saved.k());
    summary.put("rows", sizes.values().stream().mapToLong(size -> size).sum());
    summary.put(
        "clusterSizes",
        IntStream.range(0, saved.k())
            .mapToLong(cluster -> sizes.getOrDefault(cluster, 0L))
            .toArray());
    if (input.hasLabel() && !graph) {
      new QaLabelEvaluator()
          .setLabelCol(Input.LABEL)
          .getMetrics(rows)
          .ifPresent(metrics -> summary.put("metrics", metrics.asMap()));
    }
    summary.put("descriptions", saved.folder().summary().path("descriptions"));
    summary.put("outputFormat", output.format().toString());
    summary.put("modelDir", saved.folder().location());
    summary.put("modelFingerprint", saved.folder().fingerprint());
    return draft -> {
      spark.sparkContext().setJobDescription("Write " + ResultFolder.ASSIGNMENTS);
      output.format().write(Assignments.of(rows, saved.k()), draft.uriOf(ResultFolder.ASSIGNMENTS));
      summary.putAll(log.fields(inputOptions, input, spark));
      return summary;
    };
  }

  private static Dataset<Row> vertices(Dataset<Row> edges) {
    return edges
        .select(col(Input.SRC).as(Input.ID))
        .union(edges.select(Input.DST))
        .distinct()
        .sort(Input.ID);
  }
}
