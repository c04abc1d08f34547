package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cli.Shell;

@Tag("slow")
class CategoriesTest {
  private static final int ROWS = 240;
  private static final String HEADER = "customer_id,plan,region,name,spend,label";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void writeCustomers() throws IOException {
    shell = new Shell(home);
    write("in.csv", HEADER, CategoriesTest::customer);
    write(
        "words.csv",
        "plan,region,device,label",
        i -> levels(i) + "," + List.of("phone", "laptop", "none").get(i % 3) + "," + i % 3);
  }

  /** Only the categories tell the three groups apart. Some regions are missing. */
  private static String customer(int i) {
    return (1000 + i)
        + ","
        + levels(i)
        + ",n"
        + i
        + ","
        + new SplittableRandom(i).nextGaussian() / 10
        + ","
        + i % 3;
  }

  private static String levels(int i) {
    return List.of("basic", "premium", "trial").get(i % 3)
        + ","
        + (i % 20 == 7 ? "?" : List.of("north", "south", "<east>").get(i % 3));
  }

  private void write(String name, String header, IntFunction<String> row) throws IOException {
    shell.write(
        name,
        IntStream.range(0, ROWS)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private double nmi(String result) throws IOException {
    return shell.summary(result).at("/metrics/nmi").asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gmm --shards 2", "kmeans", "spectral"})
  void everyModelOfPointsFindsThemAndPredictsAlike(String model) throws Exception {
    String printed =
        shell.run(
            "fit --k 3 --effort quick --categories all --input ~/in.csv --output ~/out --model "
                + model);
    shell.run("predict --model-dir ~/out --input ~/in.csv --output ~/again");

    assertThat(nmi("out")).isGreaterThan(0.99);
    assertThat(printed)
        .contains(
            "plan = premium (100%)",
            "region = <east> (100%)", "names or codes, since most of their values are rare: name.");
    assertThat(Files.readString(home.resolve("out/report.html")))
        .contains("plan = basic")
        .doesNotContain("<east>");
    assertThat(shell.clusters("again")).isEqualTo(shell.clusters("out"));
    assertThat(shell.table("again/assignments").get(0)).containsEntry("id", "1000");
  }

  @Test
  void aTableUsesItsCategoriesUnlessSomeAreNamed() throws Exception {
    String fit = "fit --model kmeans --k 3 --dry-run --input ~/in.csv ";
    assertThat(shell.run(fit)).contains("1 number and 2 categories", "are standardized");
    assertThat(shell.run(fit + "--categories plan")).contains("1 number and 1 category");
    assertThat(shell.run(fit + "--categories none")).contains("in 1 dimension");
    assertThat(shell.run(fit + "--feature-columns plan,region"))
        .contains("0 numbers and 2 categories");
  }

  @Test
  void aTableWithoutNumbersIsALatentClassModelThatFindsItsK() throws Exception {
    shell.run("fit --model gmm --k auto --effort quick --input ~/words.csv --output ~/out");

    assertThat(shell.summary("out").get("k").asInt()).isEqualTo(3);
    assertThat(nmi("out")).isGreaterThan(0.99);
    assertThat(shell.table("out/centres").get(shell.clusters("out").get(2)))
        .containsEntry("device=none", "1.0")
        .containsEntry("plan=basic", "0.0");
    assertThat(shell.refuse("fit --model dmm --k 3 --dry-run --input ~/words.csv"))
        .contains("levels of a category", "leave --model out");
  }

  @Test
  void predictCountsNewLevelsAndTakesThemAsUnobserved() throws Exception {
    shell.run("fit --model gmm --k 3 --effort quick --input ~/words.csv --output ~/out");
    shell.write("new.csv", "device,region,plan\nwatch,south,premium\n,south,premium\n");
    shell.write("less.csv", "region,plan\nsouth,premium\n");

    assertThat(shell.run("predict --model-dir ~/out --input ~/new.csv --output ~/new"))
        .contains("has not seen: 1 of 2");
    List<Map<String, String>> rows = shell.table("new/assignments");
    rows.forEach(row -> row.remove("id"));
    assertThat(rows.get(0))
        .isEqualTo(rows.get(1))
        .containsEntry("cluster", "" + shell.clusters("out").get(1));
    assertThat(shell.refuse("predict --model-dir ~/out --input ~/less.csv --output ~/less"))
        .contains("'device'", "less.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gmm", "kmeans"})
  void aWarmStartKeepsTheCategoriesAndSeesAReplacedCluster(String model) throws Exception {
    shell.run(
        "fit --k 3 --effort quick --categories plan,region --input ~/in.csv --output ~/one --model "
            + model);
    // The levels come in another order of frequency, and so have other numbers.
    write(
        "two.csv",
        HEADER,
        i ->
            customer(i % 3 == 2 && i > 100 ? i + 302 : i)
                .replace("trial,<east>", "basic,south")
                .replace("trial,?", "basic,south"));
    shell.run(
        "fit --effort quick --warm-start ~/one --input ~/two.csv --output ~/two --model " + model);

    List<Integer> earlier = shell.clusters("one");
    assertThat(shell.clusters("two").subList(0, 3)).isEqualTo(earlier.subList(0, 3));
    assertThat(
            IntStream.range(0, 3)
                .mapToObj(
                    i ->
                        Failable.get(() -> shell.summary("two"))
                            .at("/clusterDrift/" + earlier.get(i) + "/status")
                            .asText()))
        .containsExactly("continuing", "continuing", "replaced");
  }

  @Test
  void weightsAreRepeatedRowsAndAnOddRowIsAnOutlier() throws Exception {
    shell.write(
        "counted.csv",
        "plan,region,n\nbasic,north,80\npremium,south,80\ntrial,east,78\nbasic,east,2\n");
    write(
        "repeated.csv",
        "plan,region",
        i ->
            i < 80
                ? "basic,north"
                : i < 160 ? "premium,south" : i < 238 ? "trial,east" : "basic,east");
    String fit = "fit --model gmm --k 3 --effort quick --categories all";
    shell.run(fit + " --weight-column n --input ~/counted.csv --output ~/counted");
    shell.run(fit + " --input ~/repeated.csv --output ~/repeated");
    shell.run(fit + " --outliers 0.01 --input ~/repeated.csv --output ~/trimmed");

    assertThat(shell.summary("counted").get("energy").asDouble())
        .isCloseTo(shell.summary("repeated").get("energy").asDouble(), within(1e-6));
    assertThat(shell.clusters("trimmed").indexOf(-1)).isEqualTo(238);
  }

  @Test
  void aColumnOfCodesThatAreMostlyDigitsIsLeftOutButATypingErrorIsNot() throws Exception {
    write(
        "codes.csv",
        "age,fare,ticket",
        i -> i % 50 + "," + i % 7 + ".5," + (i % 9 == 0 ? "C/4 " : "") + (80_000 + 37 * i));
    write("typo.csv", "age,fare", i -> (i == 9 ? "x4" : i % 50) + "," + i % 7 + ".5");

    assertThat(shell.run("fit --model gmm --k 2 --dry-run --input ~/codes.csv"))
        .contains("Left out as codes: ticket.");
    assertThat(shell.refuse("fit --model gmm --k 2 --dry-run --input ~/typo.csv")).contains("'x4'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--model gmm --input ~/in.csv --categories colour | 'colour'",
        "--model gmm --input ~/words.csv --categories none | --categories",
        "--model gmm --input ~/words.csv --pca 2 | only categories",
        "--model gmm --input ~/in.csv --categories name --ignore-columns spend | nothing to cluster in name",
        "--model lda --input ~/words.csv --text-column plan --categories all | does not apply"
      })
  void whatCannotWorkIsRefused(String options, String named) {
    assertThat(shell.refuse("fit --k 2 --dry-run " + options)).contains(named);
  }
}
