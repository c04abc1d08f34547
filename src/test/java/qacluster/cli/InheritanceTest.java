package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What predict and a warm start take from a fit, whichever release recorded it. */
@Tag("slow")
class InheritanceTest {
  private static final String QUICK = " --k 3 --effort quick";
  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(home);
  }

  /** Leaves what releases 1.0.0 and 1.1.0 recorded: the given options and the notices. */
  private void recordedBy(boolean earlierRelease, String result) throws Exception {
    JsonNode summary = shell.summary(result);
    if (earlierRelease) {
      ((ObjectNode) summary.get("input")).remove(List.of("columns", "inherited"));
    }
    shell.write(result + "/summary.json", summary.toString());
  }

  private void table(String name, String header, IntFunction<String> row) throws Exception {
    shell.write(
        name, IntStream.range(0, 60).mapToObj(row).collect(Collectors.joining("\n", header, "\n")));
  }

  private static String point(int row) {
    double[] point = Planted.points(60, 1)[row];
    return point[0] + "," + point[1];
  }

  private Map<String, String> byId(String result) throws Exception {
    return shell.table(result + "/assignments").stream()
        .collect(Collectors.toMap(row -> row.get("id"), row -> row.get("cluster")));
  }

  @ParameterizedTest
  @CsvSource({
    "customer_id,,false",
    "customer_id,,true",
    "who,--id-column who,false",
    "who,--id-column who,true"
  })
  void idsJoinWhetherGivenOrDetected(String column, String option, boolean earlierRelease)
      throws Exception {
    table("in.csv", column + ",kind,x,y\n", i -> (i + 1) + ",g" + i % 3 + "," + point(i));
    shell.run(
        "fit --model kmeans --input ~/in.csv --output ~/fit --label-column kind "
            + Objects.toString(option, "")
            + QUICK);
    recordedBy(earlierRelease, "fit");
    String predict = "predict --model-dir ~/fit --input ~/in.csv --output ~/again";
    assertThat(shell.run(predict))
        .containsOnlyOnce(
            "Inherited from the earlier fit: --id-column '" + column + "'; --label-column 'kind'.")
        .contains("NMI 1.000")
        .doesNotContain("Warning");
    assertThat(shell.run(predict)).contains("Already done");
    shell.run("fit --model kmeans --input ~/in.csv --output ~/warm --warm-start ~/fit");
    assertThat(byId("fit")).containsKey("60").isEqualTo(byId("again")).isEqualTo(byId("warm"));

    table("bare.csv", "x,y\n", InheritanceTest::point);
    assertThat(shell.run("predict --model-dir ~/fit --input ~/bare.csv --output ~/bare"))
        .contains("Warning: The earlier fit took its ids from the column '" + column + "'");
    assertThat(
            shell.run(
                "predict --model-dir ~/fit --input ~/in.csv --output ~/numbered --ignore-columns "
                    + column))
        .doesNotContain("Warning");
    assertThat(byId("numbered")).containsKey("0");
  }

  @ParameterizedTest
  @CsvSource({
    "dmm,--text-column subject,false",
    "dmm,--text-column subject,true",
    "kmeans,,false",
    "kmeans,,true"
  })
  void theSameTextIsRead(String model, String option, boolean earlierRelease) throws Exception {
    List<String> texts = Planted.text(60, 0, 5, 1).lines().toList();
    table("monday.csv", "subject,team\n", i -> texts.get(i) + ",a");
    table(
        "tuesday.csv",
        "subject,body,score\n",
        i -> texts.get(i) + "," + texts.get(i / 20) + "," + i % 2);
    shell.run(
        "fit --input ~/monday.csv --output ~/fit --model "
            + model
            + " "
            + Objects.toString(option, "")
            + QUICK);
    recordedBy(earlierRelease, "fit");
    shell.run("predict --model-dir ~/fit --input ~/tuesday.csv --output ~/again");
    shell.run("fit --input ~/tuesday.csv --output ~/warm --warm-start ~/fit --model " + model);
    assertThat(shell.clusters("fit"))
        .isEqualTo(shell.clusters("again"))
        .isEqualTo(shell.clusters("warm"));
    shell.run("predict --model-dir ~/fit --input ~/tuesday.csv --output ~/body --text-column body");
    assertThat(shell.clusters("body").subList(0, 20)).containsOnly(shell.clusters("fit").get(0));

    table("other.csv", "note,team\n", i -> texts.get(i) + ",a");
    assertThat(shell.run("predict --model-dir ~/fit --input ~/other.csv --output ~/other"))
        .contains("Warning: The earlier fit took its text from the column 'subject'");
  }

  @Test
  void warmStartsHandOnThePreparationUntilAnOptionSaysOtherwise() throws Exception {
    table(
        "in.csv",
        "x,y,noise,n\n",
        i -> (i == 7 ? "-200,1" : point(i)) + "," + 1000 * (i % 7) + "," + (1 + i % 2));
    String fit = "fit --model kmeans --input ~/in.csv --output ~/";
    shell.run(
        fit
            + "day1 --standardize --pca 2 --distance cosine --weight-column n --ignore-columns noise --missing drop --missing-values=-200"
            + QUICK);
    assertThat(shell.run(fit + "day2 --warm-start ~/day1"))
        .contains(
            "Inherited from the earlier fit: --weight-column 'n'; --ignore-columns noise; --missing drop; --missing-values -200; --standardize; --pca 2; --distance cosine.");
    shell.run(fit + "day3 --warm-start ~/day2");
    assertThat(shell.summary("day3").get("energy").asDouble())
        .isCloseTo(shell.summary("day1").get("energy").asDouble(), within(1e-9));
    shell.run("predict --model-dir ~/day3 --input ~/in.csv --output ~/again");
    assertThat(byId("again")).hasSize(59).isEqualTo(byId("day1"));

    assertThat(
            shell.run(
                fit + "plain --warm-start ~/day3 --standardize=false --pca 0 --distance euclidean"))
        .doesNotContain("--standardize;", "PCA keeps", "cosine");
    assertThat(home.resolve("plain/model/stages").toFile().list()).hasSize(2);
  }

  @Test
  void aWarmStartKeepsTheRulesForWords() throws Exception {
    shell.write("in.txt", Planted.text(60, 0, 5, 1));
    shell.write("stop.txt", "apple\n");
    String fit = "fit --model dmm --input ~/in.txt --output ~/";
    shell.run(fit + "day1 --stop-words ~/stop.txt --max-words 12" + QUICK);
    assertThat(shell.run(fit + "day2 --warm-start ~/day1"))
        .contains("vocabulary of 12 words")
        .doesNotContain("apple");
    Files.delete(home.resolve("stop.txt"));
    assertThat(shell.run(fit + "day2 --warm-start ~/day1")).contains("Already done");
    assertThat(shell.refuse(fit + "day3 --warm-start ~/day2"))
        .contains("stop.txt", "of the earlier fit", "--stop-words");
  }

  @Test
  void withoutAHeaderAPlaceIsInheritedOnlyIfTheFeaturesLeaveIt() throws Exception {
    table("in.csv", "", i -> i % 3 + "," + point(i));
    table("bare.csv", "", InheritanceTest::point);
    shell.run("fit --model kmeans --input ~/in.csv --output ~/fit --label-column 1" + QUICK);
    assertThat(shell.run("predict --model-dir ~/fit --input ~/in.csv --output ~/again"))
        .contains("NMI 1.000");
    shell.run("predict --model-dir ~/fit --input ~/bare.csv --output ~/bare");
    assertThat(shell.clusters("bare")).isEqualTo(shell.clusters("fit"));
  }
}
