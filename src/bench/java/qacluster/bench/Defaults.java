package qacluster.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import qacluster.cli.Commands;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Workspace;
import qacluster.cluster.probe.Batch;

/** What a user gets who names only k, or nothing, beside release 1.2.0 and scikit-learn. */
final class Defaults {
  private static final String NUMBERS = "--model gmm --missing impute";
  private static final String CATEGORIES = NUMBERS + " --categories all";
  private static final String TEXTS = "--model dmm";

  /** A labelled file, and the options that the guide of 1.2.0 gave for such data. */
  private record Labelled(String file, String advice) {
    String name() {
      return Path.of(file).getFileName().toString().replaceFirst("\\..*", "");
    }
  }

  private static final List<Labelled> SETS =
      Stream.of(
              sets(NUMBERS, "tables/%s.csv", "ecoli wdbc wine"),
              sets(
                  NUMBERS,
                  "labelled/%s.csv",
                  "breastcancer diabetes glass ionosphere iris satellite segment-challenge spam vehicle vowel"),
              sets(NUMBERS, "paper/%s.csv", "mnist5k-pca20"),
              sets(NUMBERS + " --pca 20", "datasets/%s.csv", "digits"),
              sets(CATEGORIES, "tables/%s.csv", "heart mushroom soybean zoo"),
              sets(CATEGORIES, "labelled/%s.csv", "credit-g penguins promotergene vote"),
              sets(TEXTS, "short/%s.csv", "clinc stackoverflow"),
              sets(TEXTS, "labelled/%s.csv", "stories titles"),
              sets("--model kmeans --distance cosine", "corpora/%s.jsonl.gz", "reuters-embedded"))
          .flatMap(sets -> sets)
          .toList();

  private Defaults() {}

  private static Stream<Labelled> sets(String advice, String pattern, String names) {
    return Stream.of(names.split(" ")).map(name -> new Labelled(pattern.formatted(name), advice));
  }

  static String table(Runs runs) {
    Path home = Workspace.newFolder("defaults");
    List<double[]> peer = pipeline(runs);
    int[] ks = peer.stream().mapToInt(result -> (int) result[0]).toArray();
    fitWithBaseline(runs, ks, home);
    Table table =
        new Table(
            "Data",
            "k",
            "Model",
            "With k",
            "With nothing (k found)",
            "1.2.0, as advised",
            "scikit-learn");
    double[] means = new double[4];
    for (int at = 0; at < SETS.size(); at++) {
      Labelled set = SETS.get(at);
      String fit = "fit --input " + runs.file(set.file);
      List<JsonNode> withK = fits(home, fit + " --k " + ks[at], "k-" + set.name());
      List<JsonNode> open = fits(home, fit, "open-" + set.name());
      List<JsonNode> released =
          Runs.SEEDS.stream().map(seed -> summary(home.resolve(set.name() + seed))).toList();
      double[] row = {
        nmi(withK),
        nmi(open),
        nmi(released),
        new Median().evaluate(peer.get(at), 1, Runs.SEEDS.size())
      };
      Arrays.setAll(means, column -> means[column] + row[column] / SETS.size());
      table.row(
          set.name(),
          ks[at],
          "`" + withK.get(0).get("model").asText() + "`",
          cell(row[0]),
          Table.format(
              "%.3f (%.0f)", row[1], Table.median(open, summary -> summary.get("k").asInt())),
          cell(row[2]),
          cell(row[3]));
    }
    return table
        .row("**Mean**", "", "", cell(means[0]), cell(means[1]), cell(means[2]), cell(means[3]))
        .toString();
  }

  private static String cell(double nmi) {
    return Table.format("%.3f", nmi);
  }

  private static List<JsonNode> fits(Path home, String line, String name) {
    return Runs.SEEDS.stream()
        .map(seed -> Commands.summary(home, line + " --seed " + seed, name + seed))
        .toList();
  }

  private static JsonNode summary(Path result) {
    return Failable.get(() -> new ObjectMapper().readTree(result.resolve("summary.json").toFile()));
  }

  private static double nmi(List<JsonNode> summaries) {
    return Table.median(summaries, summary -> summary.at("/metrics/nmi").asDouble());
  }

  /** For each set, its number of classes and then each seed's NMI. */
  private static List<double[]> pipeline(Runs runs) {
    return new Command("pipeline", Runs.PYTHON)
        .args(
            Workspace.ROOT.resolve("src/bench/python/pipeline.py"),
            StringUtils.join(Runs.SEEDS, ","))
        .args(SETS.stream().map(set -> runs.file(set.file)).toList())
        .succeed()
        .lines()
        .filter(line -> line.startsWith("result "))
        .map(line -> Stream.of(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  /** All in one JVM, which has the release's jar in place of this build's classes. */
  private static void fitWithBaseline(Runs runs, int[] ks, Path home) {
    String jar =
        Objects.requireNonNull(
            System.getenv("QACLUSTER_BASELINE_JAR"),
            "QACLUSTER_BASELINE_JAR must name the jar of 1.2.0");
    List<Object> words = new ArrayList<>();
    for (int at = 0; at < SETS.size(); at++) {
      Labelled set = SETS.get(at);
      for (int seed : Runs.SEEDS) {
        String options = "fit %s --k %d --seed %d".formatted(set.advice, ks[at], seed);
        words.add(List.of(options.split(" ")));
        words.add(
            List.of(
                "--input",
                runs.file(set.file),
                "--output",
                home.resolve(set.name() + seed),
                Batch.END));
      }
    }
    String others =
        StringUtils.substringAfter(System.getProperty("java.class.path"), File.pathSeparator);
    new Command("baseline", Path.of(System.getProperty("java.home"), "bin", "java"))
        .args(ManagementFactory.getRuntimeMXBean().getInputArguments())
        .args("-Dspark.master=local[2]", "-Dspark.ui.enabled=false")
        .args("-cp", jar + File.pathSeparator + others, Batch.class.getName())
        .args(words)
        .succeed();
  }
}
