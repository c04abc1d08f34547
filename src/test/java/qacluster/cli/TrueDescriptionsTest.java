package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

  @Test
  void wordsWithoutNamesHaveTheNumbersOfTheInputOnThePageToo() throws Exception {
    shell.write("in.libsvm", "0 1:9\n1 2:9\n".repeat(5));
    shell.run(FIT + "--model dmm --k 2 --input ~/in.libsvm");

    assertThat(words("topWords", shell.clusters("out").get(0))).containsExactly("#1");
    assertThat(page().texts("//p[@class='words']")).containsExactlyInAnyOrder("#1", "#2");
  }
}
