package qacluster.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.split;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.bench.Runs.Timed;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Workspace;
import qacluster.ml.evaluation.QaLabelEvaluator;

/** Whole jobs from files to each row's cluster, beside those of MLlib, faiss and MALLET. */
final class Headline {
  /** One run is enough of whatever takes longer than this. */
  private static final double LONG_SECONDS = 90;

  private static final int MANY_CLUSTERS = 2000;
  private static final int TOPICS = 50;

  private final WholeJobs jobs = new WholeJobs(Workspace.JAR);
  private final Path folder = Workspace.newFolder("peers");
  private final Path vectors;
  private final Path texts;

  private Headline(Runs runs) {
    vectors = runs.file("corpora/word-pieces.parquet");
    texts = runs.file("corpora/reuters.jsonl.gz");
  }

  static String table(Runs runs) {
    return new Headline(runs).table();
  }

  private String table() {
    Table table = new Table("Job", "Program", "Time", "Quality");
    String few = "500,000 embeddings, 100 clusters";
    squares(table, few, "**qacluster**", seed -> kMeans(PeerJob.K, seed));
    squares(table, "", "MLlib", this::mllib);
    squares(table, "", "faiss", seed -> faiss(PeerJob.K, seed));
    squares(
        table, "The same, 2,000 clusters", "**qacluster**", seed -> kMeans(MANY_CLUSTERS, seed));
    squares(table, "", "faiss", seed -> faiss(MANY_CLUSTERS, seed));
    row(table, "21,578 news stories, 50 topics", "**qacluster**", "NMI %.3f", this::topics);
    row(table, "", "MALLET", "NMI %.3f", this::mallet);
    return table.toString();
  }

  private static void squares(
      Table table, String job, String program, IntFunction<Timed<Double>> run) {
    row(table, job, program, "Sum of squares %,.0f", run);
  }

  private static void row(
      Table table, String job, String program, String quality, IntFunction<Timed<Double>> run) {
    List<Timed<Double>> all = Runs.eachSeed(LONG_SECONDS, run::apply);
    table.row(
        job,
        program,
        Table.format("%.0f s", Table.median(all, Timed::seconds)),
        Table.format(quality, Table.median(all, Timed::value)));
    System.err.println(program + ": " + all);
  }

  private Timed<JsonNode> fit(Path input, String model, int k, int seed) {
    return Failable.get(
        () ->
            jobs.run(
                model + k + "-" + seed,
                WholeJobs.HEAP,
                input,
                "fit",
                "--model",
                model,
                "--k",
                k,
                "--seed",
                seed));
  }

  private Timed<Double> kMeans(int k, int seed) {
    return fit(vectors, "kmeans", k, seed).map(summary -> summary.get("energy").asDouble());
  }

  private Timed<Double> topics(int seed) {
    return fit(texts, "lda", TOPICS, seed).map(summary -> summary.at("/metrics/nmi").asDouble());
  }

  private Timed<Double> mllib(int seed) {
    return jobs.peer("kmeans", vectors, seed)
        .map(printed -> Double.parseDouble(printed.replaceAll("(?s).*energy (\\S+).*", "$1")));
  }

  private Timed<Double> faiss(int k, int seed) {
    return ManyClusters.peer("faiss", vectors, k, seed, folder.resolve("faiss.csv"));
  }

  /** Its two commands, with the options of its manual and both cores. */
  private Timed<Double> mallet(int seed) {
    Path lines = folder.resolve("stories.txt");
    Path imported = folder.resolve("stories.mallet");
    Path shares = folder.resolve("shares-" + seed + ".txt");
    Dataset<Row> stories = LocalSpark.session().read().json(texts.toString());
    List<String> rows =
        stories
            .selectExpr("concat(id, ' X ', regexp_replace(text, '[\\\\s\\\\p{Cc}]+', ' '))")
            .collectAsList()
            .stream()
            .map(row -> row.getString(0))
            .toList();
    Failable.run(() -> Files.write(lines, rows));
    Command importing =
        malletCommand("classify.tui.Csv2Vectors", lines)
            .args("--output", imported, "--keep-sequence", "--remove-stopwords");
    Command training =
        malletCommand("topics.tui.TopicTrainer", imported)
            .args("--num-topics", TOPICS, "--optimize-interval", 10, "--num-threads", 2)
            .args("--random-seed", seed, "--output-doc-topics", shares);
    double seconds = Timed.of(() -> importing.succeed() + training.succeed()).seconds();
    Dataset<Row> largest =
        LocalSpark.session()
            .read()
            .text(shares.toString())
            .select(split(col("value"), "\t").as("cells"))
            .withColumn("shares", expr("cast(slice(cells, 3, " + TOPICS + ") as array<double>)"))
            .selectExpr(
                "cells[1] as id", "array_position(shares, array_max(shares)) as prediction");
    return new Timed<>(new QaLabelEvaluator().evaluate(largest.join(stories, "id")), seconds);
  }

  private static Command malletCommand(String tool, Path input) {
    return new Command("mallet", Path.of(System.getProperty("java.home"), "bin/java"))
        .args("-Xmx" + WholeJobs.HEAP, "-cp", System.getProperty("java.class.path"))
        .args("cc.mallet." + tool, "--input", input);
  }
}
