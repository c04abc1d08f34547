package qacluster.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import qacluster.LocalSpark;
import qacluster.bench.Runs.Timed;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;

/** Commands from files to a result with default settings, each in a fresh JVM on two cores. */
final class WholeJobs {
  static final String HEAP = "4g";

  private final Path jar;
  private final Path folder = Workspace.newFolder("whole");

  WholeJobs(Path jar) {
    this.jar = jar;
  }

  static String table(Runs runs) {
    Path vectors = runs.file("corpora/word-pieces.parquet");
    Path texts = generated("texts", RareData::text);
    WholeJobs peers = new WholeJobs(Workspace.JAR);
    double readVectors = peers.peer("vectors", vectors, 1).seconds();
    double readTexts = peers.peer("texts", texts, 1).seconds();
    return Builds.measure(
        jar -> {
          WholeJobs jobs = new WholeJobs(jar);
          Table table = new Table("Job", "Whole command", "Of which the search", "Result");
          jobs.run("vectors", HEAP, vectors, "fit", "--model", "kmeans", "--k", PeerJob.K);
          jobs.predictRow(table, "embeddings", "vectors", vectors, readVectors);
          Timed<JsonNode> topics =
              jobs.run(
                  "texts",
                  HEAP,
                  texts,
                  "fit",
                  "--model",
                  "lda",
                  "--k",
                  RareData.K,
                  "--format",
                  "jsonl");
          fitRow(table, "Raw text, `lda`", topics, topicsFound(topics.value()));
          jobs.predictRow(table, "raw text", "texts", texts, readTexts, "--format", "jsonl");
          Path blobs = generated("blobs", RareData::points);
          Timed<JsonNode> rare =
              jobs.run("blobs", HEAP, blobs, "fit", "--model", "kmeans", "--k", RareData.K);
          fitRow(table, "Points, `kmeans`", rare, jobs.blobsFound(blobs));
          if (jar.equals(Workspace.JAR)) {
            Timed<JsonNode> small =
                jobs.run("small", "1g", vectors, "fit", "--model", "kmeans", "--k", PeerJob.K);
            fitRow(
                table,
                "Embeddings in a 1 GB heap",
                small,
                "Energy " + Table.energy(small.value().get("energy").asDouble()));
            Timed<JsonNode> many =
                jobs.run("many", "6g", vectors, "fit", "--model", "kmeans", "--k", 40_000);
            fitRow(
                table,
                "Embeddings, k = 40,000, in a 6 GB heap",
                many,
                "Energy " + Table.energy(many.value().get("energy").asDouble()));
          }
          return table.toString();
        });
  }

  private static Path generated(String name, Consumer<String> writer) {
    Path files = Workspace.ROOT.resolve("target/bench/inputs/" + name);
    if (!Files.exists(files)) {
      writer.accept(files.toUri().toString());
    }
    return files;
  }

  private static void fitRow(Table table, String name, Timed<JsonNode> fit, String result) {
    table.row(
        name,
        seconds(fit.seconds()),
        seconds(fit.value().at("/seconds/anneal").asDouble()),
        result);
    System.err.print(table);
  }

  private void predictRow(
      Table table, String noun, String fit, Path input, double reading, Object... more)
      throws IOException {
    double took =
        run(
                fit + "-again",
                HEAP,
                input,
                "predict",
                ArrayUtils.addAll(more, "--model-dir", folder.resolve(fit)))
            .seconds();
    table.row(
        "`predict` of the " + noun,
        seconds(took),
        "",
        Table.format(
            "%.2f times a Spark job that only reads them (%s)", took / reading, seconds(reading)));
  }

  private static String seconds(double seconds) {
    return Table.format("%.0f s", seconds);
  }

  private static String topicsFound(JsonNode summary) {
    List<Integer> found = new ArrayList<>();
    for (JsonNode words : summary.get("topWords")) {
      found.add(
          RareData.topicOf(
              StreamSupport.stream(words.spliterator(), false).map(JsonNode::asText).toList()));
    }
    return found(found, RareData.RARE_TOPICS, "topics");
  }

  /**
   * One is found if a cluster has nine tenths of its rows, and they are nine tenths of that
   * cluster.
   */
  private String blobsFound(Path input) {
    SparkSession spark = LocalSpark.session();
    Dataset<Row> cells =
        spark
            .read()
            .option("header", true)
            .csv(folder.resolve("blobs/assignments").toString())
            .join(spark.read().parquet(input.toString()), "id")
            .groupBy("label", "cluster")
            .count()
            .selectExpr(
                "int(label)",
                "count / greatest(sum(count) over (partition by label), sum(count) over (partition by cluster)) as share");
    return found(
        cells.where("share >= 0.9").collectAsList().stream().map(row -> row.getInt(0)).toList(),
        RareData.RARE_BLOBS,
        "clusters");
  }

  private static String found(List<Integer> planted, int rare, String noun) {
    return Table.format(
        "%d of %d common and %d of %d rare %s",
        planted.stream().distinct().filter(one -> one >= rare).count(),
        RareData.K - rare,
        planted.stream().distinct().filter(one -> one >= 0 && one < rare).count(),
        rare,
        noun);
  }

  Timed<JsonNode> run(String name, String heap, Path input, String command, Object... options)
      throws IOException {
    Path output = folder.resolve(name);
    double seconds =
        Timed.of(
                submit(name, heap)
                        .args(jar, command, "--input", input, "--output", output)
                        .args(options)
                    ::succeed)
            .seconds();
    return new Timed<>(
        new ObjectMapper().readTree(output.resolve("summary.json").toFile()), seconds);
  }

  Timed<String> peer(String job, Path input, int seed) {
    return Timed.of(
        submit("peer-" + job, HEAP)
                .args(
                    "--driver-class-path",
                    Workspace.ROOT.resolve("target/bench/test-classes"),
                    "--class",
                    PeerJob.class.getName(),
                    jar,
                    job,
                    input,
                    folder.resolve(job + seed),
                    seed)
            ::succeed);
  }

  private static Command submit(String name, String heap) {
    return Failable.get(SparkHome::spark3)
        .submit(name)
        .args(
            "--master",
            "local[2]",
            "--driver-memory",
            heap,
            "--driver-java-options",
            "--add-modules=jdk.incubator.vector");
  }
}
