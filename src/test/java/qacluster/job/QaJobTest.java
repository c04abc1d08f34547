package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.python.JsonParams;

/** The job as a program calls it, against the command line and against MLlib's own loader. */
class QaJobTest {
  private static final int ROWS = 90;
  private static final List<String> PLANS = List.of("basic", "plus", "=pro");

  @TempDir Path home;
  private final SparkSession spark = LocalSpark.session();
  private Shell shell;

  private static Map<String, Object> customer(int i) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("id", (i % 2 == 0 ? "=c" : "c") + (ROWS - i));
    row.put("spend", Math.pow(10, 1 + i % 3) * (1 + i % 7 / 10.0));
    row.put("visits", i == 4 ? null : 20 * (i % 3) + i % 5);
    row.put("plan", PLANS.get(i % 3));
    row.put("text", Planted.text(ROWS, 0, 5, 1).lines().toList().get(i));
    return row;
  }

  @BeforeEach
  void writeInput() throws IOException {
    shell = new Shell(home);
    shell.write(
        "in.csv",
        IntStream.range(0, ROWS)
            .mapToObj(i -> StringUtils.join(customer(i).values(), ','))
            .collect(Collectors.joining("\n", "id,spend,visits,plan,text\n", "\n")));
  }

  private Dataset<Row> customers() {
    return spark.read().option("header", true).option("inferSchema", true).csv(home + "/in.csv");
  }

  private QaJob job(String line) {
    return new QaJob(spark).options(Shell.options(line.split(" ")));
  }

  private static List<Object> column(QaResult result, String name) {
    return result.assignments().select(name).collectAsList().stream()
        .map(row -> row.get(0))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--model gmm --k 3 --missing impute --log-columns spend --categories plan",
        "--model kmeans --k 3 --missing impute --standardize --pca 2 --categories plan --shards 2",
        "--model kmeans --k 3 --ignore-columns spend,visits,plan --pca 3",
        "--model dmm --k 3 --phrases --outliers 0.02",
        "--model lda --k 3 --label-column plan"
      })
  void aDatasetAFileAndSingleRowsAllGetTheCommandsAnswers(String line) throws Exception {
    Set<Integer> cached = cached();
    shell.run("fit --input ~/in.csv --output ~/command " + line);
    shell.run("predict --input ~/in.csv --model-dir ~/command --output ~/labelled");

    QaJob job = job(line);
    QaResult fit = job.fit(customers(), null);
    QaResult labelled = job.predict(fit, customers(), null);

    assertThat(column(fit, "cluster")).isEqualTo(shell.clusters("command"));
    assertThat(fit.summary().energy()).isEqualTo(shell.summary("command").get("energy").asDouble());
    assertThat(fit.descriptions()).hasSize(3).isEqualTo(labelled.descriptions());
    assertThat(fit.report()).contains("The DataFrame");
    assertThat(column(labelled, "cluster")).isEqualTo(shell.clusters("labelled"));
    List<Row> scored = labelled.assignments().collectAsList();
    QaResult opened = QaResult.open(home + "/command");
    IntStream.range(0, ROWS)
        .parallel()
        .forEach(
            i -> {
              QaPrediction answer = opened.predict(customer(i));
              Row row = scored.get(i);
              assertThat(answer.cluster()).isEqualTo(row.getInt(1));
              assertThat(answer.probabilities())
                  .containsExactly(
                      IntStream.range(2, row.length()).mapToDouble(row::getDouble).toArray(),
                      within(1e-6));
            });
    PipelineModel byMllib = PipelineModel.load(home + "/command/model");
    assertThat(List.of(opened.model().stages()))
        .map(QaJobTest::settings)
        .isEqualTo(Stream.of(byMllib.stages()).map(QaJobTest::settings).toList());
    assertThat(cached).containsAll(cached());
  }

  private static String settings(Transformer stage) {
    return stage.uid() + JsonParams.of(stage);
  }

  private Set<Integer> cached() {
    return Set.copyOf(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).getPersistentRDDs().keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void theAssignmentsComeBackInTheInputsOrderWithTheirTypesAndTexts(String format) {
    Dataset<Row> rows =
        spark
            .range(0, 600, 1, 6)
            .where("id % 100 < 10 + id / 7")
            .selectExpr("600 - id AS id", "id % 3 * 10.0 AS x", "id / 8 AS part")
            .selectExpr(
                "*",
                "element_at(array('=1', '\\'=1', '-5', 'a\"b,\\nc', '\\'tis'), int(id % 5 + 1)) AS `a.note`");

    QaResult result =
        job("--model kmeans --k 3 --feature-columns x --keep-columns part,a.note --output-format "
                + format)
            .fit(rows, home + "/out");

    assertThat(home.resolve("out/assignments").toFile().list()).hasSizeGreaterThan(3);
    assertThat(result.assignments().drop("cluster", "agreement").collectAsList())
        .isEqualTo(rows.drop("x").collectAsList());
    assertThat(result.table("centres").select("x").as(Encoders.DOUBLE()).collectAsList())
        .containsExactlyInAnyOrder(0.0, 10.0, 20.0);
    assertThatThrownBy(() -> result.table("groups")).hasMessageContaining("has no table 'groups'");
  }

  @Test
  void equalDataIsAlreadyDoneAndAResultNeverAnswersForAnother() {
    List<String> steps = new ArrayList<>();
    QaJob job =
        job("--model kmeans --k 3 --missing drop")
            .setListener(
                new QaJobListener() {
                  @Override
                  public void status(String text) {
                    steps.add(text);
                  }
                });
    QaResult first = job.fit(customers(), home + "/out");
    assertThat(steps).noneMatch(step -> step.contains("Already done"));
    job.fit(customers(), home + "/out");
    assertThat(steps).last().asString().contains("Already done");
    assertThatThrownBy(() -> job.fit(customers().limit(50), home + "/out"))
        .hasMessageContaining("--overwrite");

    job.option("overwrite", true).fit(customers().limit(50), home + "/out");

    assertThatThrownBy(first::assignments).hasMessageContaining("has replaced the result");
    assertThatThrownBy(() -> first.predict(customer(0)))
        .hasMessageContaining("has replaced the result");
  }

  @Test
  void aRefusalIsPlainAndLeavesTheSessionAsItWas() {
    Set<Integer> cached = cached();
    String umask = spark.sparkContext().hadoopConfiguration().get("fs.permissions.umask-mode");
    assertThatThrownBy(
            () ->
                job("--model kmeans --k 3 --missing drop --pca 9").fit(customers(), home + "/out"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("--pca 9 needs");
    assertThatThrownBy(() -> job("--model kmeans --k 3 --format csv").fit(customers(), null))
        .hasMessageStartingWith("--format does not apply: the input is a DataFrame");
    assertThatThrownBy(
            () -> job("--model kmeans --k 3").fit(spark.readStream().format("rate").load(), null))
        .hasMessageContaining("transform");
    assertThat(cached).containsAll(cached());
    assertThat(spark.sparkContext().hadoopConfiguration().get("fs.permissions.umask-mode"))
        .isEqualTo(umask);
  }

  @Test
  void aBadRowIsRefusedByItsColumn() {
    QaResult strict =
        job("--model gmm --k 3 --feature-columns spend --missing refuse")
            .fit(home + "/in.csv", null);
    assertThat(strict.predict(Map.of("Spend ", "10.5", "other", "x")).cluster())
        .isEqualTo(strict.predict(Map.of("spend", 10.5)).cluster());
    assertThatThrownBy(() -> strict.predict(Map.of("spent", 1)))
        .hasMessageContaining("lacks the column 'spend'");
    assertThatThrownBy(() -> strict.predict(Map.of("spend", "much")))
        .hasMessageContaining("'much' in column 'spend'");
    assertThatThrownBy(() -> strict.predict(Map.of("spend", "NA")))
        .hasMessageContaining("--missing keep");
    QaResult dropping = job("--model kmeans --k 3 --missing drop").fit(home + "/in.csv", null);
    assertThat(dropping.predict(customer(4)).cluster()).isEqualTo(-1);
  }

  @Test
  void nestedValuesAreFoundAsInAFile() {
    Dataset<Row> nested = customers().selectExpr("struct(spend) AS money");
    QaResult result = job("--model kmeans --k 3").fit(nested, null);
    assertThat(result.transform(nested).select("cluster").as(Encoders.INT()).collectAsList())
        .isEqualTo(column(result, "cluster"));
    assertThat(result.predict(Map.of("money", customer(2))).cluster())
        .isEqualTo(column(result, "cluster").get(2));
  }

  @Test
  void aStreamIsScoredFromItsRawColumns() throws Exception {
    QaResult result = job("--model dmm --k 3").fit(home + "/in.csv", null);
    StreamingQuery query =
        result
            .transform(
                spark
                    .readStream()
                    .schema(customers().schema())
                    .option("header", true)
                    .csv(home + "/in*"))
            .writeStream()
            .format("memory")
            .queryName("scored")
            .start();
    try {
      query.processAllAvailable();
      assertThat(spark.table("scored").select("cluster").as(Encoders.INT()).collectAsList())
          .isEqualTo(column(result, "cluster"));
    } finally {
      query.stop();
    }
  }
}
