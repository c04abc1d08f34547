package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.report.Xml;

class ReportFailureTest {
  private static final int ROWS = 3000;
  private static final String NOTICE = "The report could not be drawn (";

  @TempDir Path home;

  /**
   * With such ids the rows that the page shows are more than the driver takes; the search's are
   * not.
   */
  private static String withLongIds(String csv) {
    List<String> lines = csv.lines().toList();
    SplittableRandom random = new SplittableRandom(1);
    return "key,"
        + lines.get(0)
        + "\n"
        + lines.stream()
            .skip(1)
            .map(
                line ->
                    random
                            .ints(400, 'a', 'z')
                            .mapToObj(Character::toString)
                            .collect(Collectors.joining())
                        + ","
                        + line)
            .collect(Collectors.joining("\n"));
  }

  @Test
  void aFaultInDrawingCostsOnlyThePage() throws Exception {
    Shell shell = new Shell(home);
    shell.write("points.csv", withLongIds(Planted.csv(Planted.points(ROWS, 1))));
    shell.write("text.csv", withLongIds("text\n" + Planted.text(ROWS, 0, 5, 1)));
    String quick = " --id-column key --k 3 --replicas 2 --sweeps 20";
    LocalSpark.with(
            "local[2]",
            Map.of("spark.driver.maxResultSize", "300k"),
            spark ->
                Stream.of(
                        "kmeans --input ~/points.csv --output ~/points",
                        "dmm --input ~/text.csv --text-column text --output ~/text")
                    .map(job -> assertDoesNotThrow(() -> shell.run("fit --model " + job + quick)))
                    .toList())
        .forEach(printed -> assertThat(printed).contains("Note: " + NOTICE, "Result: "));

    assertThat(home.resolve("points").toFile().list()).contains("centres", "tree.csv");
    for (String result : List.of("points", "text")) {
      assertThat(home.resolve(result).toFile().list())
          .contains("summary.json", "assignments", "trace.csv", "model", "report.html", "_SUCCESS");
      assertThat(shell.clusters(result)).hasSize(ROWS);
      assertThat(shell.summary(result).get("notices"))
          .extracting(JsonNode::asText)
          .anyMatch(notice -> notice.startsWith(NOTICE));
      assertThat(shell.summary(result).get("descriptions")).hasSize(3);
      assertThat(Xml.parse(Files.readString(home.resolve(result + "/report.html"))).texts("//p"))
          .singleElement()
          .asString()
          .startsWith(NOTICE)
          .endsWith("The rest of the result is whole.");
    }
    assertThat(shell.summary("points").at("/metrics/ari").asDouble()).isEqualTo(1);
    JsonNode text = shell.summary("text");
    assertThat(text.get("coherence")).hasSize(3);
    assertThat(text.get("topWords").toString()).contains("violin");
  }
}
