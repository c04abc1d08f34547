package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cli.Shell;
import qacluster.report.Xml;

/** What the summary, the terminal and the page say of a cluster holds for its rows. */
class TrueDescriptionsTest {
  private static final String FIT = "fit --effort quick --output ~/out ";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(home);
  }

  private Xml page() throws IOException {
    return Xml.parse(Files.readString(home.resolve("out/report.html")));
  }

  private List<String> words(String field, int cluster) throws IOException {
    List<String> words = new ArrayList<>();
    for (JsonNode word : shell.summary("out").required(field).get(cluster)) {
      words.add(word.asText());
    }
    return words;
  }

  @ParameterizedTest
  @ValueSource(strings = {"dmm --k 4", "kmeans --k 4", "lda --k 3"})
  void aClusterHasOnlyItsOwnWordsAndAnEmptyOneHasNone(String model) throws Exception {
    List<List<String>> lines =
        IntStream.range(0, 60).mapToObj(i -> Planted.THEMES.get(i % Planted.GROUPS)).toList();
    shell.write(
        "in.txt",
        lines.stream().map(line -> String.join(" ", line) + "\n").collect(Collectors.joining()));
    shell.run(FIT + "--input ~/in.txt --model " + model);

    List<Integer> clusters = shell.clusters("out");
    JsonNode summary = shell.summary("out");
    assertThat(Set.copyOf(clusters)).hasSize(Planted.GROUPS);
    for (int cluster = 0; cluster < summary.get("k").asInt(); cluster++) {
      Set<String> own = new HashSet<>();
      if (clusters.contains(cluster)) {
        own.addAll(lines.get(clusters.indexOf(cluster)));
      }
      List<String> listed = words("distinctiveWords", cluster);
      assertThat(Set.copyOf(listed)).isEqualTo(own);
      assertThat(summary.get("descriptions").get(cluster).asText())
          .isEqualTo(String.join(" ", listed));
      assertThat(page().texts("//*[@id='c" + cluster + "']/p/bdi")).isSubsetOf(own);
      if (summary.has("topWords")) {
        assertThat(Set.copyOf(words("topWords", cluster))).isEqualTo(own);
      }
    }
  }

  /** Only the names of group 1 have a word in common. */
  @ParameterizedTest
  @ValueSource(ints = {90, 3000})
  void numbersKeepTheirProfileAndGainOnlyTellingWords(int rows) throws Exception {
    double[][] points = Planted.points(rows, 1);
    Random random = new Random(rows);
    List<String> parts = Planted.THEMES.stream().flatMap(List::stream).toList();
    StringBuilder csv = new StringBuilder("text,visits,spend\n");
    for (int i = 0; i < rows; i++) {
      random.ints(4, 0, parts.size()).forEach(part -> csv.append(parts.get(part)).append(' '));
      csv.append(i % Planted.GROUPS == 1 ? "outlet" : "")
          .append("," + points[i][0] + "," + points[i][1] + "\n");
    }
    shell.write("in.csv", csv.toString());
    String printed = shell.run(FIT + "--model kmeans --k 3 --input ~/in.csv");

    List<Integer> clusters = Planted.numbering(shell.clusters("out"));
    for (int group = 0; group < Planted.GROUPS; group++) {
      int cluster = clusters.get(group);
      String description = shell.summary("out").get("descriptions").get(cluster).asText();
      assertThat(description)
          .matches("visits = \\S+, spend = \\S+" + (group == 1 ? "; words: outlet" : ""));
      assertThat(printed).contains(description);
      assertThat(page().texts("//*[@id='c" + cluster + "']/p/bdi"))
          .isEqualTo(words("distinctiveWords", cluster))
          .isEqualTo(group == 1 ? List.of("outlet") : List.of());
    }
    assertThat(page().texts("//article/h3")).hasSize(3).allMatch(head -> head.contains("visits"));
  }

  /** So few rows prove nothing, but the numbers would say even less. */
  @ParameterizedTest
  @ValueSource(strings = {"jsonl", "csv"})
  void anEmbeddingIsToldInWordsAlone(String format) throws Exception {
    boolean csv = format.equals("csv");
    int size = 64;
    List<String> texts = Planted.text(9, 0, 5, 1).lines().toList();
    Random random = new Random(1);
    StringBuilder file = new StringBuilder();
    if (csv) {
      IntStream.range(0, size).forEach(column -> file.append("e" + column + ","));
      file.append("text\n");
    }
    for (int row = 0; row < texts.size(); row++) {
      int group = row % Planted.GROUPS;
      String numbers =
          IntStream.range(0, size)
              .mapToObj(column -> "" + (random.nextGaussian() + (column == group ? 50 : 0)))
              .collect(Collectors.joining(","));
      file.append(
          (csv ? "%s,%s\n" : "{\"embedding\": [%s], \"text\": \"%s\"}\n")
              .formatted(numbers, texts.get(row)));
    }
    shell.write("in." + format, file.toString());
    shell.run(FIT + "--model kmeans --k 3 --input ~/in." + format);

    List<Integer> clusters = Planted.numbering(shell.clusters("out"));
    for (int group = 0; group < Planted.GROUPS; group++) {
      assertThat(
              shell.summary("out").get("descriptions").get(clusters.get(group)).asText().split(" "))
          .containsExactlyInAnyOrderElementsOf(Planted.THEMES.get(group));
    }
    assertThat(page().texts("//article//table")).isEmpty();
  }

  @Test
  void wordsWithoutNamesHaveTheNumbersOfTheInputOnThePageToo() throws Exception {
    shell.write("in.libsvm", "0 1:9\n1 2:9\n".repeat(5));
    shell.run(FIT + "--model dmm --k 2 --input ~/in.libsvm");

    assertThat(words("topWords", shell.clusters("out").get(0))).containsExactly("#1");
    assertThat(page().texts("//p[@class='words']")).containsExactlyInAnyOrder("#1", "#2");
  }
}
