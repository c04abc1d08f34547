package qacluster.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.StandaloneCluster;
import qacluster.cluster.harness.Workspace;
import qacluster.ml.QaLdaModel;

/** Sharded fits: what they cost in energy, and how they grow on a standalone cluster with HDFS. */
final class Scale {
  private static final int SHARDS = 8;
  private static final int REPLICAS = 4;
  private static final Pattern HEAP_AFTER_GC = Pattern.compile("Pause.*->(\\d+)M");
  private static final Pattern HEAP_AFTER_FULL_GC = Pattern.compile("Pause Full.*->(\\d+)M");

  private final SparkHome spark;
  private final HadoopCluster hdfs;
  private final StandaloneCluster cluster;
  private final Table table =
      new Table(
          "Job",
          "Sweeps",
          "Shards",
          "Seconds per sweep",
          "Whole job",
          "Driver heap: planned, live",
          "Executor heap: planned, most used",
          "Traffic per sweep, planned",
          "Found");

  private Scale(SparkHome spark, HadoopCluster hdfs, StandaloneCluster cluster) {
    this.spark = spark;
    this.hdfs = hdfs;
    this.cluster = cluster;
  }

  static String energies(Runs runs) {
    Table table =
        new Table(
            "Problem, 4 replicas, seed 1",
            "1 shard",
            SHARDS + " shards",
            "Difference (target 0.3%)");
    for (Case problem : List.of(Case.MNIST, Case.FULL_NIPS)) {
      var whole = runs.fit(problem, problem.estimator().setSeed(1).setReplicas(REPLICAS));
      var sharded =
          runs.fit(problem, problem.estimator().setSeed(1).setReplicas(REPLICAS).setShards(SHARDS));
      double percent = 100 * (Runs.energy(sharded) / Runs.energy(whole) - 1);
      table.row(
          problem,
          Runs.cell(List.of(whole)),
          Runs.cell(List.of(sharded)),
          Table.format("%+.2f%% %s", percent, Table.verdict(percent <= 0.3)));
    }
    return table.toString();
  }

  static String table(Runs unused) {
    try (HadoopCluster hdfs = HadoopCluster.hdfs()) {
      SparkHome spark = SparkHome.spark3();
      try (StandaloneCluster cluster = new StandaloneCluster(spark, 1, "2g")) {
        Scale scale = new Scale(spark, hdfs, cluster);
        for (int millions : new int[] {10, 100}) {
          String input = hdfs.uri("/tokens-" + millions);
          Planted.corpus(millions * 1_000_000L, input);
          scale.fit(
              millions + " million tokens",
              input,
              "lda",
              Planted.TOPICS,
              24,
              "--alpha",
              0.1,
              "--eta",
              0.01);
        }
        for (int thousands : new int[] {500, 5000}) {
          String input = hdfs.uri("/points-" + thousands);
          Planted.points(thousands * 1000L, input);
          for (String model : List.of("gmm", "kmeans")) {
            scale.fit(
                Table.format("%,d points", thousands * 1000), input, model, Planted.BLOBS, 12);
          }
        }
        return scale.table.toString();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fit(String name, String input, String model, int k, int sweeps, Object... more)
      throws IOException {
    Path logs = Workspace.newFolder("gc");
    String output = input + "-" + model;
    Command command =
        spark
            .clusterScript("scale-" + output.substring(output.lastIndexOf('/') + 1))
            .args("--master", cluster.url(), "--driver-memory", "1g", "--executor-memory", "768m")
            .args(
                "--conf",
                "spark.driver.maxResultSize=256m",
                "--conf",
                "spark.cores.max=2",
                "--conf",
                "spark.cleaner.periodicGC.interval=5s")
            .args("--driver-java-options", "-Xlog:gc:file=" + logs.resolve("driver"))
            .args(
                "--conf",
                "spark.executor.extraJavaOptions=-Xlog:gc:file=" + logs.resolve("executor-%p"))
            .args("fit", "--model", model, "--k", k, "--replicas", REPLICAS, "--sweeps", sweeps)
            .args("--input", input, "--output", output, "--output-format", "parquet")
            .args(more);
    double seconds = Runs.Timed.of(command::succeed).seconds();
    JsonNode summary;
    try (InputStream in =
        hdfs.fileSystem().open(new org.apache.hadoop.fs.Path(output, "summary.json"))) {
      summary = new ObjectMapper().readTree(in);
    }
    Dataset<Row> trace =
        LocalSpark.session().read().option("header", true).csv(output + "/trace.csv");
    JsonNode plan = summary.get("plan");
    table.row(
        name + ", `" + model + "`",
        trace.count(),
        plan.get("shards"),
        Table.format(
            "%.1f",
            trace
                .where("phase = 'anneal'")
                .selectExpr("median(double(seconds))")
                .first()
                .getDouble(0)),
        Table.format("%.0f s", seconds),
        megabytes(plan, "driverBytes") + ", " + most(logs, "driver", HEAP_AFTER_FULL_GC),
        megabytes(plan, "executorBytes") + ", " + most(logs, "executor", HEAP_AFTER_GC),
        megabytes(plan, "trafficBytesPerSweep"),
        model.equals("lda")
            ? recovered(output) + " of " + k + " topics"
            : Table.format("NMI %.3f", summary.at("/metrics/nmi").asDouble()));
    System.err.print(table);
  }

  private static long recovered(String output) {
    var stages = PipelineModel.load(output + "/model").stages();
    return Planted.recovered((QaLdaModel) stages[stages.length - 1]);
  }

  private static String megabytes(JsonNode plan, String field) {
    return Table.format("%.0f MB", Math.ceil(plan.get(field).asDouble() / (1 << 20)));
  }

  private static String most(Path logs, String prefix, Pattern heap) throws IOException {
    int most = 0;
    try (Stream<Path> files = Files.list(logs)) {
      for (Path log :
          files.filter(file -> file.getFileName().toString().startsWith(prefix)).toList()) {
        most =
            heap.matcher(Files.readString(log))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .reduce(most, Math::max);
      }
    }
    return most + " MB";
  }
}
