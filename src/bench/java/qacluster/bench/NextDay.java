package qacluster.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import qacluster.LocalSpark;
import qacluster.cli.Commands;
import qacluster.cluster.harness.Workspace;

/** How many clusters continue when a warm start gets the other random half of a corpus. */
final class NextDay {
  private static final List<String> MODELS = List.of("dmm", "lda", "kmeans");

  /** Each half has so many documents for each of k clusters. */
  private record Corpus(String name, String file, int k, int documentsPerCluster) {}

  private static final List<Corpus> CORPORA =
      List.of(
          new Corpus("Speeches", "datasets/speeches.jsonl.gz", 15, 25),
          new Corpus("Reuters", "corpora/reuters.jsonl.gz", 20, 25),
          new Corpus("Reuters", "corpora/reuters.jsonl.gz", 20, 100),
          new Corpus("Titles with 20 tags", "short/stackoverflow.csv", 20, 25),
          new Corpus("Titles with 20 tags", "short/stackoverflow.csv", 40, 25),
          new Corpus("Requests with 150 intents", "short/clinc.csv", 45, 25));

  private NextDay() {}

  static String table(Runs runs) {
    Table table = new Table("Corpus", "k", "Documents a cluster", "`dmm`", "`lda`", "`kmeans`");
    Path home = Workspace.newFolder("next-day");
    for (Corpus corpus : CORPORA) {
      List<String> lines = jsonLines(runs.file(corpus.file));
      Map<String, List<String>> statuses = new LinkedHashMap<>();
      for (int seed : Runs.SEEDS) {
        writeHalves(lines, corpus.k * corpus.documentsPerCluster, seed, home);
        for (String model : MODELS) {
          String fit = "fit --model " + model + " --seed " + seed;
          Commands.summary(home, fit + " --input ~/0.jsonl --k " + corpus.k, "first");
          statuses
              .computeIfAbsent(model, unused -> new ArrayList<>())
              .addAll(
                  Commands.summary(home, fit + " --input ~/1.jsonl --warm-start ~/first", "second")
                      .get("clusterDrift")
                      .findValuesAsText("status"));
        }
      }
      table.row(
          Stream.concat(
                  Stream.of(corpus.name, corpus.k, corpus.documentsPerCluster),
                  statuses.values().stream()
                      .map(
                          all ->
                              Table.format(
                                  "%.0f%%",
                                  100.0 * Collections.frequency(all, "continuing") / all.size())))
              .toArray());
    }
    return table.toString();
  }

  private static List<String> jsonLines(Path file) {
    return LocalSpark.session()
        .read()
        .format(file.toString().endsWith(".csv") ? "csv" : "json")
        .options(
            file.toString().endsWith(".csv")
                ? Map.of("header", "true", "escape", "\"", "multiLine", "true")
                : Map.of())
        .load(file.toString())
        .select("text")
        .toJSON()
        .collectAsList();
  }

  private static void writeHalves(List<String> lines, int each, int seed, Path home) {
    List<String> shuffled = new ArrayList<>(lines);
    Collections.shuffle(shuffled, new Random(seed));
    try {
      for (int half = 0; half < 2; half++) {
        Files.write(
            home.resolve(half + ".jsonl"), shuffled.subList(half * each, (half + 1) * each));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
