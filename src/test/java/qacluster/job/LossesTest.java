package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.cli.Shell;
import qacluster.result.FaultyFileSystem;

/** Ids, labels, figures and a user's files come out as they went in. */
@Tag("slow")
class LossesTest {
  private static final String QUICK = " --k 3 --effort quick";
  private static final String FIT = "fit --model kmeans --input ~/in.csv --output ~/fit" + QUICK;

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(home);
  }

  @AfterEach
  void mend() {
    FaultyFileSystem.inject(FaultyFileSystem.NONE);
  }

  /** Thirty planted points, after one more column. */
  private void table(String column, IntFunction<Object> cell) throws IOException {
    double[][] points = Planted.points(30, 1);
    shell.write(
        "in.csv",
        IntStream.range(0, points.length)
            .mapToObj(i -> cell.apply(i) + "," + points[i][0] + "," + points[i][1] + "\n")
            .collect(Collectors.joining("", column + ",x,y\n", "")));
  }

  private List<String> ids(String result) throws IOException {
    return shell.table(result + "/assignments").stream().map(row -> row.get("id")).toList();
  }

  @Test
  void onlyAnIdThatCouldRunIsEscapedAndThoseAreCounted() throws Exception {
    List<String> odd = List.of("+4915550", "-12", "@ann", "'t Hooft", "=1+1", "@SUM(A1)", "'=x");
    table("id", i -> i < odd.size() ? odd.get(i) : "r" + i);
    assertThat(shell.run(FIT)).contains("have a ' in front: 3.");
    assertThat(ids("fit"))
        .startsWith("+4915550", "-12", "@ann", "'t Hooft", "'=1+1", "'@SUM(A1)", "''=x", "r7");
  }

  @Test
  void aColumnThatIsCalledAnIdGivesTheIdsUnlessItRepeats() throws Exception {
    table("customer_id", i -> "c" + i);
    shell.run(FIT);
    assertThat(ids("fit")).startsWith("c0", "c1");
    table("customer_id", i -> "c" + i / 2);
    shell.run(FIT + " --overwrite");
    assertThat(ids("fit")).startsWith("0", "1");

    List<String> texts = Planted.text(30, 0, 5, 1).lines().toList();
    shell.write(
        "films.csv",
        IntStream.range(0, 30)
            .mapToObj(i -> (i + 1) + "," + texts.get(i) + "\n")
            .collect(Collectors.joining("", "movieId,title\n", "")));
    shell.run("fit --model dmm --input ~/films.csv --output ~/films" + QUICK);
    assertThat(ids("films")).startsWith("1", "2");
  }

  @Test
  void repeatedIdsAreRefused() throws Exception {
    table("id", i -> "r" + Math.max(i, 1));
    assertThat(shell.refuse(FIT))
        .contains("in.csv: 1 id occurs more than once", "'r1'", "--ignore-columns 'id'");
    shell.run(FIT + " --ignore-columns id");
    assertThat(ids("fit")).hasSize(30).doesNotHaveDuplicates();
  }

  @Test
  void aSignIsALabel() throws Exception {
    table("label", i -> i == 29 ? "NA" : List.of("+", "-", "none").get(i % 3));
    assertThat(shell.run(FIT)).contains("NMI 1.000");
    assertThat(shell.summary("fit").at("/metrics/labelled").asInt()).isEqualTo(29);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"gmm", "gmm --log-columns spend", "kmeans --log-columns spend --standardize"})
  void centresAreTheArithmeticMeansOfTheirRows(String model) throws Exception {
    IntFunction<Double> spend = i -> Math.pow(30, i % 3) * (1 + i % 2);
    table("spend", spend::apply);
    shell.run(FIT.replace("kmeans", model));
    List<Integer> clusters = shell.clusters("fit");
    for (Map<String, String> centre : shell.table("fit/centres")) {
      double mean =
          IntStream.range(0, 30)
              .filter(i -> centre.get("cluster").equals(clusters.get(i).toString()))
              .mapToDouble(spend::apply)
              .average()
              .orElseThrow();
      assertThat(Double.parseDouble(centre.get("spend"))).isCloseTo(mean, within(1e-9));
    }
  }

  @Test
  void thePipelineMatchesAssembledColumnsByName() throws Exception {
    table("z", i -> i);
    shell.run(FIT + " --feature-columns x,y");
    PipelineModel pipeline = PipelineModel.load(home + "/fit/model");
    Dataset<Row> rows =
        LocalSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(home + "/in.csv");
    VectorAssembler assembler = new VectorAssembler().setOutputCol("features");
    assertThat(
            pipeline
                .transform(assembler.setInputCols(new String[] {"y", "x"}).transform(rows))
                .collectAsList())
        .extracting(row -> row.<Integer>getAs("prediction"))
        .isEqualTo(shell.clusters("fit"));
    assertThatThrownBy(
            () ->
                pipeline.transform(assembler.setInputCols(new String[] {"z", "x"}).transform(rows)))
        .hasMessageContaining("not among the input's features: y");
  }

  @Test
  void overwriteDeletesNoFileOfTheUsers() throws Exception {
    table("z", i -> i % 2);
    shell.run(FIT);
    for (String file :
        List.of("centres/names.csv", "assignments/part-00000-copy.csv", "model/stages/notes.txt")) {
      shell.write("fit/" + file, "mine");
      assertThat(shell.refuse(FIT + " --seed 2 --overwrite")).contains(file, "would be lost");
      Files.delete(home.resolve("fit/" + file));
    }
    String predict = "predict --model-dir ~/fit --input ~/in.csv --output ~/labels --overwrite";
    shell.run(predict);
    shell.write("labels/report.html", "mine");
    assertThat(shell.refuse(predict + " --distances")).contains("report.html");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJobIsNotDoneOnceItsModelOrASideFileHasChanged(boolean recordedBy120) throws Exception {
    shell.write("in.txt", Planted.text(30, 0, 5, 1));
    shell.write("stop.txt", "apple\n");
    String fit = "fit --model dmm --input ~/in.txt --stop-words ~/stop.txt --output ~/fit" + QUICK;
    String predict = "predict --model-dir ~/fit --input ~/in.txt --output ~/labels";
    String warm = "fit --model dmm --input ~/in.txt --warm-start ~/fit --output ~/warm";
    shell.run(fit);
    shell.run(predict);
    shell.run(warm);
    for (String result : recordedBy120 ? List.of("labels", "warm") : List.<String>of()) {
      shell.write(
          result + "/summary.json",
          ((ObjectNode) shell.summary(result)).without("builtOn").toString());
    }
    assertThat(List.of(shell.run(predict), shell.run(warm)))
        .allMatch(text -> text.contains("Already done"));

    shell.write("stop.txt", "violin\n");
    assertThat(shell.refuse(warm)).contains("--overwrite");
    assertThat(shell.run(warm + " --overwrite"))
        .contains("apple")
        .doesNotContain("Already done", "violin");

    shell.write("stop.txt", "apple\n");
    FileUtils.deleteDirectory(home.resolve("fit").toFile());
    shell.run(fit);
    assertThat(shell.run(predict + " --overwrite")).doesNotContain("Already done");
  }

  @Test
  void aFullOutputIsNamed() throws Exception {
    table("z", i -> i % 2);
    for (String entry : List.of("checkpoint", "assignments", "summary.json")) {
      FaultyFileSystem.inject(
          (operation, path) -> {
            if (operation.equals("create") && path.toString().contains(entry)) {
              throw new IOException("No space left on device");
            }
          });
      assertThat(shell.fail(1, FIT.replace("~/fit", "faulty:~/fit") + " --checkpoint-seconds 0"))
          .contains("Error: There is no room left for the output faulty:" + home + "/fit.")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void aFullScratchFolderIsNotBlamedOnTheInput() {
    UserError blamed =
        new UserError("Cannot read in.csv", new IOException("No space left on device"));
    Failure failure = Failure.explained(blamed, "out");
    assertThat(failure.exitCode()).isEqualTo(1);
    assertThat(failure)
        .hasMessageContainingAll(System.getProperty("java.io.tmpdir"), "spark.local.dir");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "token (token for ann: HDFS_DELEGATION_TOKEN owner=ann) is expired, current time: 2027-01-02",
        "Token  has expired, current time: 2027-01-02 15:12:35,314+0100",
        "Token for real user: , can't be found in cache"
      })
  void aTokenThatHasEndedAsksForAKeytab(String hadoopsWords) {
    assertThat(Failure.explained(new IOException(hadoopsWords), "out"))
        .hasMessageContaining("--keytab");
  }
}
