package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;

@Tag("slow")
class GroupByTest {
  private static final int ROWS = 90;

  @TempDir Path home;
  private Shell shell;

  private static int year(int row) {
    return 2000 + (row % 3 == 0 ? row / 12 : row % 8);
  }

  @BeforeEach
  void writeInputs() throws IOException {
    shell = new Shell(home);
    double[][] points = Planted.points(ROWS, 1);
    List<String> texts = Planted.text(ROWS, 0, 5, 1).lines().toList();
    StringBuilder table = new StringBuilder("year,source,n,x,y\n");
    StringBuilder documents = new StringBuilder("year,text\n");
    for (int row = 0; row < ROWS; row++) {
      table.append(
          "%s,%s,%s,%s,%s\n"
              .formatted(
                  year(row),
                  row < 6 ? "" : row % 2 == 0 ? "<b>" : "web",
                  row % 4,
                  points[row][0],
                  points[row][1]));
      documents.append(year(row) + "," + texts.get(row) + "\n");
    }
    shell.write("points.csv", table.toString());
    shell.write("texts.csv", documents.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kmeans --input ~/points.csv --weight-column n --shards 2",
        "gmm --input ~/points.csv --ignore-columns n --outliers 0.05",
        "spectral --input ~/points.csv --ignore-columns n",
        "dmm --input ~/texts.csv --partition-by-cluster",
        "lda --input ~/texts.csv"
      })
  void theTableAddsUpTheAssignments(String options) throws Exception {
    String fit = "fit --k 3 --effort quick --group-by year --model ";
    shell.run(fit + options + " --output ~/grouped");
    shell.run(
        fit
            + options.replace("--partition-by-cluster", "")
            + " --output ~/plain --keep-columns year");
    List<Map<String, String>> assignments = shell.table("plain/assignments");
    List<Map<String, String>> groups = shell.table("grouped/groups");
    assertThat(groups).hasSize(8 * 3);
    for (Map<String, String> cell : groups) {
      double all = 0;
      double own = 0;
      int rows = 0;
      for (int row = 0; row < ROWS; row++) {
        Map<String, String> assigned = assignments.get(row);
        int weight = options.contains("weight") ? row % 4 : 1;
        if (assigned.get("year").equals(cell.get("group"))
            && weight > 0
            && !assigned.get("cluster").equals("-1")) {
          int member = assigned.get("cluster").equals(cell.get("cluster")) ? 1 : 0;
          all += weight;
          own +=
              weight
                  * Double.parseDouble(
                      assigned.getOrDefault("topic_" + cell.get("cluster"), "" + member));
          rows += member;
        }
      }
      assertThat(cell.get("rows")).isEqualTo("" + rows);
      assertThat(Double.parseDouble(cell.get("share"))).isCloseTo(own / all, within(1e-4));
    }
    assertThat(Files.readString(home.resolve("grouped/report.html")))
        .contains("By <bdi>year</bdi>", ">2002</text>");
  }

  @Test
  void theColumnIsNoFeatureInTheFitNorInWhatFollowsIt() throws Exception {
    String fit = "fit --model kmeans --k 3 --effort quick --input ~/points.csv ";
    assertThat(
            shell.run(
                fit + "--ignore-columns n --categories none --group-by year --output ~/first"))
        .contains("in 2 dimensions");
    assertThat(shell.run(fit + "--warm-start ~/first --group-by source --output ~/next"))
        .contains("in 2 dimensions");
    assertThat(shell.table("next/groups"))
        .extracting(row -> row.get("group"))
        .containsOnly("<b>", "web", "(missing)");
    assertThat(Files.readString(home.resolve("next/report.html")))
        .contains("&#60;b&#62;")
        .doesNotContain("<bdi><b>");
    String predict = "predict --model-dir ~/first --input ~/points.csv --output ~/new";
    assertThat(shell.refuse(predict + " --group-by year")).contains("--keep-columns");
    shell.run(predict);
    assertThat(shell.clusters("new")).isEqualTo(shell.clusters("first"));
  }

  @Test
  void theDatesAndTimesOfATypedFormatAreDates() throws Exception {
    LocalSpark.session()
        .range(120)
        .selectExpr(
            "id % 2 * 9 + rand(1) as x",
            "date_add('2024-01-01', int(id)) as day",
            "timestamp(date_add('2024-01-01', int(id))) as time")
        .write()
        .parquet(home.resolve("typed").toString());
    for (String column : List.of("day", "time")) {
      shell.run(
          "fit --model kmeans --k 2 --effort quick --input ~/typed --output ~/"
              + column
              + " --group-by "
              + column);
      assertThat(shell.table(column + "/groups"))
          .extracting(row -> row.get("group"))
          .containsOnly("2024-01", "2024-02", "2024-03", "2024-04");
    }
  }

  @Test
  void whatCannotBeGroupedIsRefused() throws Exception {
    shell.write("edges.csv", Planted.edges());
    shell.write("lists.jsonl", "{\"x\":1,\"tags\":[\"a\"]}\n".repeat(5));
    String fit = "fit --k 2 --output ~/out --model ";
    assertThat(shell.refuse(fit + "kmeans --input ~/points.csv --group-by month"))
        .contains("--group-by", "'month'", "year");
    assertThat(shell.refuse(fit + "spectral --input ~/edges.csv --group-by src"))
        .contains("--group-by", "edge");
    assertThat(shell.refuse(fit + "kmeans --input ~/lists.jsonl --group-by tags"))
        .contains("--group-by", "lists");
  }
}
