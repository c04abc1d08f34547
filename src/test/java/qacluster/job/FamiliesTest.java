package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.cli.Shell;
import qacluster.report.Xml;

/** Results with more clusters than a reader could go through. */
@Tag("slow")
class FamiliesTest {
  @TempDir Path home;

  /** Three rows for each cluster, in 36 distant groups that each have a word. */
  private Shell shellWith(int k) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Shell shell = new Shell(home);
    shell.write(
        "in.jsonl",
        IntStream.range(0, 3 * k)
            .mapToObj(
                row -> {
                  int cluster = row % k;
                  double[] point = random.doubles(8, 0, 0.01).toArray();
                  point[0] += 1e4 * (cluster % 36);
                  point[1] += Math.floorDiv(cluster, 36);
                  return "{\"v\": %s, \"text\": \"%s </pre><script>\"}\n"
                      .formatted(Arrays.toString(point), word(cluster % 36));
                })
            .collect(Collectors.joining()));
    return shell;
  }

  private static String word(int group) {
    return "zq" + (char) ('a' + group / 6) + (char) ('a' + group % 6);
  }

  @Test
  void theTreeTheSummaryThePageAndDescribeAgreeOnTheFamilies() throws Exception {
    int k = 2160;
    Shell shell = shellWith(k);
    String fit = "fit --model kmeans --input ~/in.jsonl --output ~/";
    assertThat(shell.run(fit + "fit --k " + k)).contains(" family ", word(35));
    List<Integer> clusters = shell.clusters("fit");
    List<Map<String, String>> centres = shell.table("fit/centres");
    JsonNode families = shell.summary("fit").get("families");
    Xml page = Xml.parse(Files.readString(home.resolve("fit/report.html")));
    assertThat(page.texts("//script")).hasSize(1);
    List<String> lists = page.texts("//details/pre");
    for (int group = 0; group < 36; group++) {
      int cluster = clusters.get(group);
      int family = Integer.parseInt(centres.get(cluster).get("family"));
      assertThat(families.get(family).get("description").asText()).startsWith(word(group));
      assertThat(QaResult.open(home + "/fit").summary().families().get(family).clusters())
          .hasSize(60)
          .contains(cluster);
      assertThat(lists.get(family).lines())
          .hasSize(60)
          .anyMatch(line -> line.strip().startsWith(cluster + " "));
    }
    assertThat(
            shell
                .run("describe ~/fit --family 0")
                .lines()
                .filter(line -> line.matches(" +\\d+ +3 .*")))
        .hasSize(60);
    assertThat(shell.refuse("describe ~/fit --family 36")).contains("from 0 to 35");

    // All merges together add what one cluster would have beyond the k.
    List<String> tree = Files.readAllLines(home.resolve("fit/tree.csv"));
    double between = 3 * k * (1e8 * (36 * 36 - 1) + 60 * 60 - 1) / 12;
    assertThat(
            tree.stream().skip(1).mapToDouble(line -> Double.parseDouble(line.split(",")[3])).sum())
        .isCloseTo(between, withinPercentage(0.01));
    assertThat(tree.get(k - 1)).startsWith(2 * k - 2 + ",").endsWith("," + k);

    shell.run(fit + "warm --warm-start ~/fit");
    assertThat(shell.clusters("warm")).isEqualTo(clusters);
    assertThat(shell.summary("warm").get("clusterDrift").findValuesAsText("status"))
        .containsOnly("continuing");
    shell.run(fit + "more --warm-start ~/fit --k 2400");
    List<Integer> finer = shell.clusters("more");
    assertThat(Set.copyOf(finer)).hasSize(2400);
    assertThat(
            IntStream.range(0, finer.size())
                .filter(row -> finer.get(row).equals(clusters.get(row)))
                .count())
        .isGreaterThan(finer.size() * 9L / 10);
  }

  @Test
  void otherModelsSayWhoseLimitItIs() throws IOException {
    assertThat(shellWith(2).refuse("fit --model gmm --k 2001 --input ~/in.jsonl --output ~/fit"))
        .contains("--k is 2,001", "Only k-means on dense points goes to 100,000");
  }
}
