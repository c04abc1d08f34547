package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.ml.QaColumns;

/** Every result that a release has stored with {@code .ci/record-results} opens whole. */
@Tag("slow")
class ReleasedResultsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/results");

  @TempDir Path home;

  static Stream<Arguments> results() throws IOException {
    List<String> releases =
        Stream.of(FIXTURES.toFile().list())
            .filter(name -> name.endsWith(".zip"))
            .map(name -> name.replace(".zip", ""))
            .sorted()
            .toList();
    return Files.readAllLines(FIXTURES.resolve("cases.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" +"))
        .flatMap(
            fields ->
                releases.stream()
                    .dropWhile(release -> !release.equals(fields[1]))
                    .map(release -> Arguments.of(release, fields[0], fields[2])));
  }

  private void unpack(String release, String name) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(FIXTURES.resolve(release + ".zip"));
        Stream<Path> files = Files.walk(zip.getPath(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = home.resolve(zip.getPath(name).relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  /** The cluster of each id, from raw rows that are scored one at a time. */
  private Map<String, String> rowByRow(String data) {
    String file = FIXTURES.resolve("data/new-" + data).toString();
    DataFrameReader reader = LocalSpark.session().read().option("header", true);
    Dataset<Row> rows =
        data.endsWith(".csv")
            ? reader.csv(file)
            : data.endsWith(".jsonl")
                ? reader.json(file)
                : reader
                    .option(
                        "numFeatures",
                        QaResult.open(home + "/result").model().stages()[0]
                                instanceof QaColumns columns
                            ? columns.getSize()
                            : 0)
                    .format("libsvm")
                    .load(file)
                    .coalesce(1)
                    .selectExpr("monotonically_increasing_id() AS id", "features");
    if (data.equals("edges.csv")) {
      rows = rows.selectExpr("explode(array(src, dst)) AS id").distinct();
    }
    return QaResult.open(home + "/result")
        .transform(rows)
        .select("id", "cluster")
        .collectAsList()
        .stream()
        .collect(Collectors.toMap(row -> row.get(0).toString(), row -> row.get(1).toString()));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("results")
  void itIsDescribedPredictsAsItDidAndStartsAFit(String release, String name, String data)
      throws Exception {
    unpack(release, name);
    Shell shell = new Shell(home);
    JsonNode stored = shell.summary("result");
    assertThat(stored.at("/versions/qacluster").asText()).isEqualTo(release);
    String model = stored.get("model").asText();
    assertThat(shell.run("describe ~/result"))
        .contains(
            model + ": " + stored.get("rows") + " rows in 3 ",
            stored.at("/descriptions/0").asText());

    String input = " --input " + FIXTURES.resolve("data/new-" + data);
    shell.run("predict --model-dir ~/result --output ~/labels" + input);
    List<Map<String, String>> then = shell.table("predictions");
    List<Map<String, String>> now = shell.table("labels/assignments");
    assertThat(now).isNotEmpty().hasSameSizeAs(then);
    for (int row = 0; row < now.size(); row++) {
      assertThat(now.get(row))
          .containsOnlyKeys(then.get(row).keySet())
          .containsEntry("id", then.get(row).get("id"));
      for (String column : then.get(row).keySet().stream().skip(1).toList()) {
        assertThat(Double.parseDouble(now.get(row).get(column)))
            .as("%s of row %s", column, row)
            .isCloseTo(Double.parseDouble(then.get(row).get(column)), within(1e-5));
      }
    }

    assertThat(QaResult.open(home + "/result").assignments().count())
        .isEqualTo(stored.get("rows").asLong());
    assertThat(rowByRow(data)).isEqualTo(shell.clustersById("predictions"));
    // The first releases recorded the roles of their columns only in notices.
    assertThat(shell.summary("labels").has("metrics")).isEqualTo(stored.has("metrics"));

    shell.run("fit --effort quick --warm-start ~/result --output ~/next --model " + model + input);
    assertThat(shell.summary("next").get("clusterDrift").findValuesAsText("status"))
        .containsExactly("continuing", "continuing", "continuing");
    for (String setting : List.of("outliers", "distanceMeasure")) {
      JsonNode before = stored.path("settings").path(setting);
      assertThat(
              before.isMissingNode()
                  || before.equals(shell.summary("next").at("/settings/" + setting)))
          .as(setting)
          .isTrue();
    }
    Map<String, String> predicted = shell.clustersById("predictions");
    // Outliers are told anew each day.
    assertThat(shell.clustersById("next/assignments"))
        .containsOnlyKeys(predicted.keySet())
        .allSatisfy(
            (id, cluster) ->
                assertThat(
                        cluster.equals("-1")
                            || predicted.get(id).equals("-1")
                            || cluster.equals(predicted.get(id)))
                    .as(id)
                    .isTrue());

    shell.run("predict --model-dir ~/next --output ~/result --overwrite" + input);
    assertThat(home.resolve("result").toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "assignments", "summary.json");
  }
}
