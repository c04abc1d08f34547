package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.charset.Charset;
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
import qacluster.cli.Shell;
import qacluster.input.RoleColumns;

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

  private void table(String name, String header, IntFunction<String> row) throws Exception {
    shell.write(
        name, IntStream.range(0, 60).mapToObj(row).collect(Collectors.joining("\n", header, "\n")));
  }

  private static String point(int row) {
    double[] point = Planted.points(60, 1)[row];
    return point[0] + "," + point[1];
  }

  private Map<String, String> byId(String result) throws Exception {
    return shell.clustersById(result + "/assignments");
  }

  @ParameterizedTest
  @CsvSource({"customer_id,", "who,--id-column who"})
  void idsJoinWhetherGivenOrDetected(String column, String option) throws Exception {
    table("in.csv", column + ",kind,x,y\n", i -> (i + 1) + ",g" + i % 3 + "," + point(i));
    shell.run(
        "fit --model kmeans --input ~/in.csv --output ~/fit --label-column kind "
            + Objects.toString(option, "")
            + QUICK);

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
    String bare = "predict --model-dir ~/fit --input ~/bare.csv --output ~/bare";
    assertThat(shell.refuse(bare))
        .contains(
            "bare.csv lacks the column '" + column + "'",
            "--id-column",
            "--ignore-columns '" + column + "'");
    shell.run(bare + " --ignore-columns " + column);
    assertThat(shell.clusters("bare")).isEqualTo(shell.clusters("fit"));
    assertThat(
            shell.run(
                "predict --model-dir ~/fit --input ~/in.csv --output ~/numbered --ignore-columns "
                    + column))
        .doesNotContain("Warning");
    assertThat(byId("numbered")).containsKey("0");
  }

  @ParameterizedTest
  @CsvSource({"dmm,--text-column subject", "kmeans,"})
  void theSameTextIsRead(String model, String option) throws Exception {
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

    shell.run("predict --model-dir ~/fit --input ~/tuesday.csv --output ~/again");
    shell.run("fit --input ~/tuesday.csv --output ~/warm --warm-start ~/fit --model " + model);
    assertThat(shell.clusters("fit"))
        .isEqualTo(shell.clusters("again"))
        .isEqualTo(shell.clusters("warm"));
    shell.run("predict --model-dir ~/fit --input ~/tuesday.csv --output ~/body --text-column body");
    assertThat(shell.clusters("body").subList(0, 20)).containsOnly(shell.clusters("fit").get(0));

    table("other.csv", "note,team\n", i -> texts.get(i) + ",a");
    assertThat(shell.refuse("predict --model-dir ~/fit --input ~/other.csv --output ~/other"))
        .contains("lacks the column 'subject'", "--text-column");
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
    shell.write(
        "unweighted.csv", Files.readString(home.resolve("in.csv")).replaceAll(",[n12]\n", "\n"));
    assertThat(shell.refuse(fit.replace("in.csv", "unweighted.csv") + "lost --warm-start ~/day1"))
        .contains("lacks the column 'n'", "--weight-column");
    shell.run("predict --model-dir ~/day1 --input ~/unweighted.csv --output ~/unweighted");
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
  void theExceptionsAreOptionsOfFit() {
    assertThat(Option.of(QaJob.FIT)).map(Option::name).containsAll(Inheritance.NOT_INHERITED);
  }

  @ParameterizedTest
  @CsvSource({"points,customer_id,kind,", "texts,who,,subject"})
  void theColumnsOfRelease110AreFoundInItsOptionsAndNotices(
      String name, String id, String label, String text) throws Exception {
    JsonNode summary =
        new ObjectMapper()
            .readTree(new File("src/test/resources/summaries/1.1.0-" + name + ".json"));
    assertThat(ReadingRecord.of(summary).columns())
        .isEqualTo(
            new RoleColumns(id, label, text, null, List.of(), List.of(), Map.of(), Map.of()));
  }

  @Test
  void theOptionsOfTheModelAreInheritedAndThoseOfTheSearchAreNot() throws Exception {
    table("in.csv", "x,y\n", i -> i == 59 ? "900,900" : point(i));
    String fit = "fit --model gmm --input ~/in.csv --output ~/";
    shell.run(
        fit
            + "day1 --outliers 0.02 --covariance spherical --variance-floor 0.001,0.002 --seed 5"
            + QUICK);
    shell.run(fit + "day2 --warm-start ~/day1 --effort quick");
    shell.run(fit + "day3 --warm-start ~/day2 --effort quick");

    assertThat(shell.clusters("day3")).isEqualTo(shell.clusters("day1")).endsWith(-1);
    assertThat(shell.summary("day3").get("seed").asInt()).isEqualTo(1);
    assertThat(shell.summary("day3").at("/input/inherited").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("outliers", "covariance", "variance-floor");
  }

  @Test
  void indicesCountFromWhereTheFitsDid() throws Exception {
    table("in.libsvm", "", i -> "0 0:1 " + (1 + i % 3) + ":5 4:" + i % 2);
    table("new.libsvm", "", i -> "0 " + (1 + i % 3) + ":5");
    shell.run("fit --model kmeans --input ~/in.libsvm --zero-based --output ~/fit" + QUICK);
    shell.run("predict --model-dir ~/fit --input ~/new.libsvm --output ~/labels");
    assertThat(shell.clusters("labels")).isEqualTo(shell.clusters("fit"));
  }

  @Test
  void aDialectHoldsUnlessTheFileShowsAnother() throws Exception {
    Charset cyrillic = Charset.forName("windows-1251");
    String table =
        IntStream.range(0, 30)
            .mapToObj(i -> "ряд" + i + "|" + (1 + i % 3) + ".00" + i % 2 + "\n")
            .collect(Collectors.joining("", "id|x\n", ""));
    Files.writeString(home.resolve("in.csv"), table, cyrillic);
    shell.write("plain.csv", table.replace(".", "").replace('|', ','));
    shell.run(
        "fit --model kmeans --input ~/in.csv --separator | --decimal comma --encoding windows-1251 --output ~/fit"
            + QUICK);

    for (String file : List.of("in", "plain")) {
      shell.run("predict --model-dir ~/fit --input ~/%1$s.csv --output ~/%1$s".formatted(file));
      assertThat(byId(file)).containsKey("ряд0").isEqualTo(byId("fit"));
    }
  }

  @Test
  void aVocabularyNamesOnlyCountsWithoutNames() throws Exception {
    shell.write("words.txt", "apple\nviolin\nslate\n");
    table("in.libsvm", "", i -> "0 " + (1 + i % 3) + ":4");
    table("named.csv", "slate,violin,apple\n", i -> List.of("0,0,4", "0,4,0", "4,0,0").get(i % 3));
    shell.run(
        "fit --model dmm --input ~/in.libsvm --vocabulary ~/words.txt --output ~/fit" + QUICK);

    assertThat(shell.run("fit --model dmm --input ~/in.libsvm --warm-start ~/fit --output ~/warm"))
        .contains("violin");
    shell.run("predict --model-dir ~/fit --input ~/named.csv --output ~/labels");
    assertThat(shell.clusters("labels")).isEqualTo(shell.clusters("fit"));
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
