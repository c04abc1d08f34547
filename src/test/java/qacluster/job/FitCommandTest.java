package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.result.FaultyFileSystem;

class FitCommandTest {
  private static final String QUICK = " --replicas 2 --sweeps 30";
  private static final double[][] POINTS = Planted.points(60, 1);

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void writeInput() throws IOException {
    shell = new Shell(home);
    shell.write("points.csv", Planted.csv(POINTS));
  }

  @AfterEach
  void heal() {
    FaultyFileSystem.inject(FaultyFileSystem.NONE);
  }

  private static double sumOfSquares(List<Integer> clusters) {
    double sum = 0;
    for (int cluster = 0; cluster < Planted.GROUPS; cluster++) {
      int own = cluster;
      for (int axis : new int[] {0, 1}) {
        double[] values =
            IntStream.range(0, POINTS.length)
                .filter(i -> clusters.get(i) == own)
                .mapToDouble(i -> POINTS[i][axis])
                .toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        sum += Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
      }
    }
    return sum;
  }

  @Test
  void writesTheWholeResultOnceAndRefusesToReplaceIt() throws Exception {
    String command = "fit --model kmeans --input ~/points.csv --output ~/out --k 3" + QUICK;
    assertThat(shell.run(command))
        .contains("Plan: 2 replicas", "best energy", "NMI 1.000", "Result: " + home.toRealPath());
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("points.csv", "out");
    assertThat(home.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            "summary.json",
            "assignments",
            "centres",
            "tree.csv",
            "trace.csv",
            "model",
            "report.html",
            "_SUCCESS");
    JsonNode summary = shell.summary("out");
    Planted.numbering(shell.clusters("out"));
    assertThat(summary.get("energy").asDouble())
        .isCloseTo(sumOfSquares(shell.clusters("out")), withinPercentage(1e-7));
    assertThat(summary.fieldNames())
        .toIterable()
        .contains(
            "formatVersion",
            "model",
            "method",
            "k",
            "replicas",
            "sweeps",
            "seed",
            "items",
            "replicaEnergies",
            "clusterSizes",
            "kernel",
            "plan",
            "settings",
            "versions");
    assertThat(summary.get("seconds").fieldNames())
        .toIterable()
        .containsExactly("read", "anneal", "total");
    assertThat(Files.readAllLines(home.resolve("out/trace.csv")))
        .hasSize(1 + summary.get("sweepsRun").asInt());

    assertThat(shell.run(command + " --seed 1 --checkpoint-seconds 5"))
        .contains("Already done")
        .doesNotContain("Plan");
    assertThat(shell.refuse(command + " --seed 2")).contains("--overwrite");
    assertThat(shell.refuse(command + " --standardize")).contains("--overwrite");
    shell.write("points.csv", Planted.csv(Planted.points(63, 1)));
    assertThat(shell.refuse(command)).contains("--overwrite");
    assertThat(shell.summary("out")).isEqualTo(summary);
  }

  @Test
  void theStateCoversTheCorpusInItsOwnNumbers() throws Exception {
    shell.write("docword.txt", "3\n4\n4\n1 1 3\n1 2 2\n3 3 4\n3 4 1\n");
    shell.write("words.txt", "ab\ncd\nef\ngh\n");
    String command =
        "fit --model lda --input ~/docword.txt --format uci --output ~/out --k 2 --save-state --alpha 0.25"
            + QUICK;
    assertThat(shell.run(command + " --vocabulary ~/words.txt"))
        .contains("without a known word", "ab cd");
    Map<String, Integer> counts = new HashMap<>();
    shell
        .table("out/state")
        .forEach(
            row ->
                counts.merge(
                    row.get("doc") + " " + row.get("word"),
                    Integer.valueOf(row.get("count")),
                    Integer::sum));
    assertThat(counts).isEqualTo(Map.of("1 1", 3, "1 2", 2, "3 3", 4, "3 4", 1));
    assertThat(shell.table("out/assignments"))
        .extracting(row -> row.get("id"))
        .containsExactly("1", "2", "3");
    assertThat(shell.table("out/assignments").get(0).keySet())
        .containsExactly("id", "cluster", "topic_0", "topic_1", "agreement");
    assertThat(shell.summary("out").at("/settings/docConcentration").asDouble()).isEqualTo(0.25);

    Files.move(home.resolve("words.txt"), home.resolve("shipped.txt"));
    assertThat(shell.run(command + " --vocabulary ~/shipped.txt")).contains("Already done");
    shell.write("shipped.txt", "ab\ncd\nef\nij\n");
    assertThat(shell.refuse(command + " --vocabulary ~/shipped.txt")).contains("--overwrite");
  }

  @Test
  void aFailedWriteKeepsTheOldResultAndTheSameCommandResumes() throws Exception {
    String command =
        "fit --model gmm --input ~/points.csv --output faulty://~/out --checkpoint-seconds 0 --overwrite"
            + QUICK;
    shell.run(command + " --k 2");
    JsonNode old = shell.summary("out");
    FaultyFileSystem.inject(
        (operation, path) -> {
          if (operation.equals("create") && path.toString().contains("/assignments/")) {
            throw new IOException("No space left on device");
          }
        });
    assertThat(shell.fail(1, command + " --k 3").lines().toList())
        .last()
        .asString()
        .startsWith("Error: ")
        .contains("no room left for the output faulty://" + home + "/out.");
    assertThat(shell.summary("out")).isEqualTo(old);

    heal();
    assertThat(shell.run(command + " --k 3")).contains("Resuming from sweep");
    Planted.numbering(shell.clusters("out"));
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("points.csv", "out");
  }

  @Test
  void emptyClustersAreReportedAndParquetKeepsIds() throws Exception {
    shell.write("same.csv", "id,x\n=1,5\n-2,5\n007,5\n@a,5\nb,5\nc,5\n");
    assertThat(
            shell.run(
                "fit --model gmm --input ~/same.csv --output ~/out --k 5 --output-format parquet"
                    + QUICK))
        .containsPattern("of the 5 clusters (is|are) empty");
    assertThat(LocalSpark.session().read().parquet(home + "/out/assignments").collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrder("=1", "-2", "007", "@a", "b", "c");
  }

  @Test
  void thePlanNamesTheOptionThatMakesItSlow() throws Exception {
    assertThat(shell.run("fit --model gmm --input ~/points.csv --k 3 --sweeps 1000000 --dry-run"))
        .contains("times slower than the default search. Without --sweeps, ");
  }

  @Test
  void aDryRunPlansAndWritesNothing() throws Exception {
    assertThat(
            shell.run(
                "fit --model gmm --input ~/points.csv --output ~/out --k 3 --shards 2 --dry-run"))
        .contains("2 shards")
        .doesNotContain("best energy");
    assertThat(home.toFile().list()).containsExactly("points.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/k3/", "/trace.csv", "/summary.json"})
  void aBugInTheFitOrInWritingIsNotBlamedOnTheUser(String place) {
    FaultyFileSystem.inject(
        (operation, path) -> {
          if (operation.equals("create") && path.toString().contains(place)) {
            throw new IllegalArgumentException("bound must be positive");
          }
        });
    String command =
        "fit --model kmeans --input ~/points.csv --output faulty://~/out --k 3 --checkpoint-seconds 0";
    assertThat(shell.fail(1, command + QUICK).strip())
        .contains("\tat qacluster.")
        .endsWith("Error: IllegalArgumentException: bound must be positive");
    assertThat(home.resolve("out")).doesNotExist();
  }
}
