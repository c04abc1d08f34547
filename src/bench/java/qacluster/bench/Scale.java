package qacluster.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.function.FailableConsumer;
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

  /** For the small inputs, which the planner would not shard. With 0, it chooses. */
  private static final int FEW_SHARDS = 4;

  private static final Pattern HEAP_AFTER_GC = Pattern.compile("Pause.*->(\\d+)M");
  private static final Pattern HEAP_AFTER_FULL_GC = Pattern.compile("Pause Full.*->(\\d+)M");

  private final Path jar;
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
          "Traffic per sweep: planned, shuffled",
          "Found");

  private String openCost = "4m";

  private Scale(Path jar, SparkHome spark, HadoopCluster hdfs, StandaloneCluster cluster) {
    this.jar = jar;
    this.spark = spark;
    this.hdfs = hdfs;
    this.cluster = cluster;
  }

  static String energies(Runs runs) {
    Table table =
        new Table("Problem, 4 replicas, seed 1", "1 shard", SHARDS + " shards", "Difference");
    for (Case problem : List.of(Case.MNIST, Case.NIPS, Case.FULL_NIPS)) {
      var whole = runs.fit(problem, problem.estimator().setSeed(1).setReplicas(REPLICAS));
      var sharded =
          runs.fit(problem, problem.estimator().setSeed(1).setReplicas(REPLICAS).setShards(SHARDS));
      double percent = 100 * (Runs.energy(sharded) / Runs.energy(whole) - 1);
      table.row(
          problem,
          Runs.cell(List.of(whole)),
          Runs.cell(List.of(sharded)),
          Table.format("%+.2f%%", percent));
    }
    return table.toString();
  }

  /** The large inputs with nothing given but k. */
  static String largeDefault(Runs unused) {
    return onCluster(
        scale -> {
          scale.points(5_000_000, 0);
          scale.fit("100 million tokens", scale.writeCorpus(100), "lda", 0, "--k", Planted.TOPICS);
        });
  }

  /** The same rows in ever more files, each of which is a partition, and as many shards. */
  static String growth(Runs unused) {
    return onCluster(
        scale -> {
          int rows = 1_000_000;
          for (int parts : List.of(2, 200, 2000)) {
            String input = scale.hdfs.uri("/parts-" + parts);
            Planted.points(rows, rows / parts, input);
            scale.openCost = "1g";
            scale.fit(
                Table.format("%,d files", parts), input, "kmeans", parts, "--k", Planted.BLOBS);
          }
        });
  }

  static String table(Runs unused) {
    return onCluster(
        scale -> {
          Object[] search = {"--replicas", REPLICAS, "--sweeps", 8};
          scale.points(500_000, FEW_SHARDS, search);
          scale.points(5_000_000, 0, search);
          scale.corpus(10, FEW_SHARDS);
          scale.corpus(100, 0);
        });
  }

  private static String onCluster(FailableConsumer<Scale, IOException> jobs) {
    return Builds.measure(
        jar -> {
          SparkHome spark = SparkHome.spark3();
          try (HadoopCluster hdfs = HadoopCluster.hdfs();
              StandaloneCluster cluster = new StandaloneCluster(spark, 1, "2g")) {
            Scale scale = new Scale(jar, spark, hdfs, cluster);
            jobs.accept(scale);
            return scale.table.toString();
          }
        });
  }

  private void points(long count, int shards, Object... search) throws IOException {
    String input = hdfs.uri("/points-" + count);
    Planted.points(count, 200_000, input);
    for (String model : List.of("gmm", "kmeans")) {
      fit(
          Table.format("%,d points", count),
          input,
          model,
          shards,
          ArrayUtils.addAll(search, "--k", Planted.BLOBS));
    }
  }

  private String writeCorpus(int millions) {
    String input = hdfs.uri("/tokens-" + millions);
    Planted.corpus(millions * 1_000_000L, input);
    return input;
  }

  private void corpus(int millions, int shards) throws IOException {
    fit(
        millions + " million tokens",
        writeCorpus(millions),
        "lda",
        shards,
        "--k",
        Planted.TOPICS,
        "--replicas",
        REPLICAS,
        "--sweeps",
        20,
        "--alpha",
        0.1,
        "--eta",
        0.01);
  }

  private void fit(String name, String input, String model, int shards, Object... more)
      throws IOException {
    Path logs = Workspace.newFolder("gc");
    String output = input + "-" + model;
    Command command =
        spark
            .clusterScript("scale-" + output.substring(output.lastIndexOf('/') + 1))
            .env("QACLUSTER_JAR", jar)
            .args("--conf", "spark.sql.files.openCostInBytes=" + openCost)
            .args("--master", cluster.url(), "--driver-memory", "1g", "--executor-memory", "768m")
            .args(
                "--conf",
                "spark.driver.maxResultSize=256m",
                "--conf",
                "spark.cores.max=2",
                "--conf",
                "spark.cleaner.periodicGC.interval=10s")
            .args(
                "--conf",
                "spark.eventLog.enabled=true",
                "--conf",
                "spark.eventLog.dir=" + logs.toUri())
            .args("--driver-java-options", "-Xlog:gc:file=" + logs.resolve("driver"))
            .args(
                "--conf",
                "spark.executor.extraJavaOptions=-Xlog:gc:file=" + logs.resolve("executor-%p"))
            .args("fit", "--model", model)
            .args(shards == 0 ? new Object[0] : new Object[] {"--shards", shards})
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
                .where("phase like '%anneal'")
                .selectExpr("median(double(seconds))")
                .first()
                .getDouble(0)),
        Table.format("%.0f s", seconds),
        megabytes(plan, "driverBytes") + ", " + most(logs, "driver", HEAP_AFTER_FULL_GC),
        megabytes(plan, "executorBytes") + ", " + most(logs, "executor", HEAP_AFTER_GC),
        megabytes(plan, "trafficBytesPerSweep") + ", " + shuffledInASweep(logs),
        model.equals("lda")
            ? recovered(output) + " of " + Planted.TOPICS + " topics"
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

  /** The most that a stage wrote while annealing, from Spark's event log. */
  private static String shuffledInASweep(Path logs) throws IOException {
    Map<Integer, Long> bytesByStage = new HashMap<>();
    ObjectMapper json = new ObjectMapper();
    for (String line : Files.readAllLines(named(logs, "app-").get(0))) {
      JsonNode event = json.readTree(line);
      if (event.at("/Properties/spark.job.description").asText().endsWith("anneal")) {
        bytesByStage.put(event.at("/Stage Info/Stage ID").asInt(-1), 0L);
      }
      long written = event.at("/Task Metrics/Shuffle Write Metrics/Shuffle Bytes Written").asLong();
      bytesByStage.computeIfPresent(
          event.path("Stage ID").asInt(-2), (stage, bytes) -> bytes + written);
    }
    return Table.format(
        "%.1f MB",
        bytesByStage.values().stream().mapToLong(bytes -> bytes).max().orElse(0) / 0x1p20);
  }

  private static List<Path> named(Path folder, String prefix) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith(prefix)).toList();
    }
  }

  private static String most(Path logs, String prefix, Pattern heap) throws IOException {
    int most = 0;
    for (Path log : named(logs, prefix)) {
      most =
          heap.matcher(Files.readString(log))
              .results()
              .mapToInt(match -> Integer.parseInt(match.group(1)))
              .reduce(most, Math::max);
    }
    return most + " MB";
  }
}
