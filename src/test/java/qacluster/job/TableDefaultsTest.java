package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cli.Shell;
import qacluster.prepare.pipeline.SavedStages;

/** Tables as people have them, fitted with few options or none. Row i is of group i % 3. */
@Tag("slow")
class TableDefaultsTest {
  private static final int ROWS = 300;

  @TempDir Path home;
  private final Random random = new Random(1);
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(home);
  }

  private void write(String header, int rows, IntFunction<String> row) throws IOException {
    shell.write(
        "in.csv",
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private String fit(String options) throws Exception {
    return shell.run("fit --overwrite --input ~/in.csv --output ~/out " + options);
  }

  /** Around {@code step} times the row's group. */
  private double near(int row, double step) {
    return step * (row % 3) + random.nextGaussian();
  }

  private String blob(int row) {
    return near(row, 12) + "," + near(row + 1, 12);
  }

  private void assertPredictAndWarmStartAgree() throws Exception {
    shell.run("predict --model-dir ~/out --input ~/in.csv --output ~/again");
    shell.run("fit --warm-start ~/out --shards 2 --input ~/in.csv --output ~/warm");
    assertThat(shell.clusters("again"))
        .isEqualTo(shell.clusters("out"))
        .isEqualTo(shell.clusters("warm"));
    assertThat(shell.summary("warm").get("model")).isEqualTo(shell.summary("out").get("model"));
    assertThat(stages("warm")).isEqualTo(stages("out"));
  }

  private List<String> stages(String result) {
    return SavedStages.flat(QaResult.open(home + "/" + result).model())
        .map(stage -> stage.getClass().getSimpleName())
        .toList();
  }

  @Test
  void thePathsAreAWholeCommand() throws Exception {
    write("age,income,plan", ROWS, i -> near(i, 12) + "," + 900 * near(i + 1, 12) + ",p" + i % 3);

    assertThat(fit("")).contains("The model is gmm (--model), since").doesNotContain("Warning");
    Planted.numbering(shell.clusters("out"));
    assertThat(shell.summary("out").get("k").asInt()).isEqualTo(3);
    assertThat(fit("")).contains("Already done");
    assertPredictAndWarmStartAgree();
  }

  @Test
  void columnsInOtherUnitsAreScaledUnlessThatIsTurnedOff() throws Exception {
    write("label,height,width,price", ROWS, i -> i % 3 + "," + blob(i) + "," + 1e4 * near(i, 0));

    assertThat(fit("--model kmeans --k 3")).contains("--standardize=false");
    Planted.numbering(shell.clusters("out"));
    assertPredictAndWarmStartAgree();
    fit("--model kmeans --k 3 --standardize=false");
    assertThat(shell.summary("out").at("/metrics/nmi").asDouble()).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,y", "lat,lon", "pixel1,pixel2"})
  void coordinatesAndPixelsAreLeftAlone(String header) throws Exception {
    write(header, ROWS, i -> Math.exp(near(i, 0.5)) + "," + 2 * Math.exp(near(i, 0.5)));
    assertThat(fit("--model kmeans --k 3 --dry-run")).doesNotContain("standardized", "Logarithms");
  }

  @Test
  void oneRefundDoesNotTurnOffTheLogarithm() throws Exception {
    write(
        "spend,age", ROWS, i -> (i == 0 ? -5 : Math.exp(3 + 0.5 * near(i, 9))) + "," + near(i, 9));

    assertThat(fit("--model kmeans --k 3")).contains("Logarithms are taken of spend");
    Planted.numbering(shell.clusters("out").subList(3, ROWS));
    assertPredictAndWarmStartAgree();
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmeans", "gmm"})
  void rowsWithGapsAreJudgedByTheirKnownCells(String model) throws Exception {
    // A mean in place of its gap would put a row into the middle group.
    write(
        "id,height,width,depth,n",
        ROWS + 1,
        i ->
            i
                + ","
                + IntStream.range(0, 3)
                    .mapToObj(j -> i == ROWS || (i / 3 + j) % 5 < 2 ? "" : "" + near(i, 12))
                    .collect(Collectors.joining(","))
                + ","
                + (1 + i % 2));

    assertThat(fit("--k 3 --weight-column n --model " + model))
        .contains("judged by their known cells");
    List<Integer> clusters = shell.clusters("out");
    List<Integer> numbers = Planted.numbering(clusters.subList(0, ROWS));
    assertThat(clusters.get(ROWS)).isEqualTo(-1);
    assertThat(Double.parseDouble(shell.table("out/centres").get(numbers.get(2)).get("width")))
        .isCloseTo(24, within(0.5));
    assertThat(
            QaResult.open(home + "/out")
                .predict(Map.of("height", "", "width", "NA", "depth", 23))
                .cluster())
        .isEqualTo(numbers.get(2));
    assertPredictAndWarmStartAgree();
    assertThat(shell.refuse("fit --dry-run --missing refuse --input ~/in.csv")).contains("line 2");
  }

  @Test
  void aSentinelIsAGapAndAUnitIsNoText() throws Exception {
    write(
        "price,weight,rate",
        ROWS,
        i ->
            String.format(
                Locale.ROOT,
                "\"$%,.2f\",%.1f kg,%s",
                9000 + 100 * near(i, 12),
                50 + near(i, 12),
                i % 7 == 0 ? "-999" : "" + (20 + near(i, 12))));

    assertThat(fit("--k 3")).contains("Features: price, weight, rate", "-999");
    List<Integer> numbers = Planted.numbering(shell.clusters("out"));
    assertThat(
            QaResult.open(home + "/out")
                .predict(Map.of("price", "$11,400.00", "weight", "74 kg", "rate", -999))
                .cluster())
        .isEqualTo(numbers.get(2));
    assertPredictAndWarmStartAgree();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--model kmeans --k 3", "--model gmm --k 3", ""})
  void strayRowsTakeNoCluster(String options) throws Exception {
    write("x,y", ROWS + 3, i -> i < ROWS ? blob(i) : 900 * near(i, 2) + "," + 900 * (i - ROWS - 4));

    assertThat(fit(options)).contains("--outliers 0").doesNotContain("Warning");
    Planted.numbering(shell.clusters("out").subList(0, ROWS));
    assertThat(shell.clusters("out").subList(ROWS, ROWS + 3)).containsOnly(-1);
    assertPredictAndWarmStartAgree();
    fit(options + " --outliers 0");
    assertThat(shell.clusters("out")).doesNotContain(-1);
  }

  @Test
  void aStrayRowWithinTheFenceIsLeftOutByASecondSearch() throws Exception {
    write("x,y", ROWS + 1, i -> i < ROWS ? 0.1 * near(i, 120) + "," + 0.1 * near(i, 0) : "12,30");

    assertThat(fit("--model kmeans --k 4")).contains("Searching again", "get none (--outliers 0)");
    assertThat(shell.clusters("out")).containsOnlyOnce(-1).endsWith(-1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--model kmeans --k 4", "--model gmm", "--model kmeans --k 4 --outliers 0.02"})
  void aDistantGroupKeepsItsCluster(String options) throws Exception {
    write(
        "x,y",
        4 * ROWS + 12,
        i -> i < 4 * ROWS ? blob(i) : (200 + near(i, 0) / 2) + "," + (200 + near(i, 0) / 2));
    fit(options);

    List<Integer> clusters = shell.clusters("out");
    int own = clusters.get(4 * ROWS);
    assertThat(own).isNotNegative();
    assertThat(clusters.subList(4 * ROWS, clusters.size())).containsOnly(own);
    assertThat(clusters.subList(0, 4 * ROWS)).doesNotContain(own);
  }

  @Test
  void moreClustersThanTheUsualLimitAreFound() throws Exception {
    write(
        "x,y",
        132 * 20,
        i -> (30 * (i % 12) + near(i, 0)) + "," + (30 * (i / 12 % 11) + near(i, 0)));

    assertThat(fit("--model kmeans")).doesNotContain("Warning");
    assertThat(shell.summary("out").get("k").asInt()).isEqualTo(132);
  }

  private void writeVectors(int rows, int size, ToDoubleBiFunction<Integer, Integer> entry)
      throws IOException {
    write(
        "embedding",
        rows,
        i ->
            IntStream.range(0, size)
                .mapToObj(j -> "" + entry.applyAsDouble(i, j))
                .collect(Collectors.joining(",", "\"[", "]\"")));
  }

  @Test
  void embeddingsAreComparedByTheCosineAndZerosGetNoCluster() throws Exception {
    writeVectors(
        ROWS, 48, (i, j) -> i < 6 ? 0 : (1 + i % 7) * ((j % 3 == i % 3 ? 2 : -1) + near(i, 0) / 3));

    assertThat(fit("")).contains("The model is kmeans", "cosine");
    assertThat(shell.clusters("out").subList(0, 6)).containsOnly(-1);
    Planted.numbering(shell.clusters("out").subList(6, ROWS));
    assertPredictAndWarmStartAgree();
  }

  @Test
  void manyPixelsAreProjected() throws Exception {
    writeVectors(4 * ROWS, 120, (i, j) -> Math.rint((j % 3 == i % 3 ? 200 : 50) + 9 * near(i, 0)));

    assertThat(fit("--k 3")).contains("The model is gmm", "PCA keeps");
    Planted.numbering(shell.clusters("out"));
    assertPredictAndWarmStartAgree();
    assertThat(fit("--k 3 --pca 0 --dry-run")).doesNotContain("PCA keeps");
  }

  @Test
  void correlationsAreLearnedFromFewerRowsThanParameters() throws Exception {
    // The groups differ only across the direction in which all columns vary together.
    write(
        IntStream.range(0, 24).mapToObj(j -> "c" + j).collect(Collectors.joining(",")),
        ROWS,
        i -> {
          double size = 4 * near(i, 0);
          return IntStream.range(0, 24)
              .mapToObj(j -> "" + (size + (j % 3 == i % 3 ? 5 : 0) + near(i, 0)))
              .collect(Collectors.joining(","));
        });
    fit("--model gmm --k 3");

    assertThat(shell.summary("out").at("/settings/covariance").asText()).isNotEqualTo("diagonal");
    Planted.numbering(shell.clusters("out"));
  }

  @Test
  void aCountThatIsMostlyZeroDoesNotOutweighCategories() throws Exception {
    write(
        "plan,region,calls",
        ROWS,
        i ->
            "p"
                + i % 3
                + ","
                + List.of("NA", "EU", "AS").get(i % 3)
                + ","
                + (random.nextInt(4) > 0 ? 0 : 1 + random.nextInt(5)));

    assertThat(fit("--k 3")).contains("Categories (--categories): plan, region");
    Planted.numbering(shell.clusters("out"));
  }

  @Test
  void manyRareLevelsArePooledBesideTheCommonOnes() throws Exception {
    write("town,size", 36_000, i -> (i % 3 == 0 ? "t" + i : "city" + i % 5) + "," + near(i, 0));
    fit("--k 2 --effort quick");

    assertThat(shell.table("out/centres").get(0).keySet())
        .filteredOn(name -> name.startsWith("town="))
        .hasSize(6)
        .contains("town=(other)");
  }
}
