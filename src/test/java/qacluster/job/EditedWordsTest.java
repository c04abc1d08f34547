package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.prepare.pipeline.SavedStages;

@Tag("slow")
class EditedWordsTest {
  private static final List<String> PHRASES =
      List.of("orchard harvest", "string quartet", "quarry of stone");
  private static final String FOOTER =
      "This message is confidential and meant only for its named recipient. Please delete stray copies.";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void writeMails() throws IOException {
    shell = new Shell(home);
    List<String> texts = Planted.text(90, 0, 5, 1).lines().toList();
    shell.write(
        "mails.csv",
        IntStream.range(0, texts.size())
            .mapToObj(
                row ->
                    (1 + row % 2)
                        + ","
                        + texts.get(row).replaceFirst(" ", " " + PHRASES.get(row % 3) + " ")
                        + (row % 2 == 0 ? ". " + FOOTER : "")
                        + "\n")
            .collect(Collectors.joining("", "n,text\n", "")));
  }

  private List<String> vocabulary(String result) {
    return SavedStages.of(pipeline(result)).names();
  }

  private PipelineModel pipeline(String result) {
    return PipelineModel.load(home.resolve(result + "/model").toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dmm", "lda --shards 2", "kmeans --weight-column n"})
  void footersGoAndPhrasesAreJoinedInTheFitAndInAllThatFollows(String model) throws Exception {
    String fit = "fit --k 3 --input ~/mails.csv --text-column text --model " + model;
    assertThat(shell.run(fit + " --phrases --output ~/first"))
        .contains("--keep-boilerplate", "Found 3 phrases", "string quartet")
        .doesNotContain("confidential");
    assertThat(shell.summary("first").get("boilerplate").toString())
        .contains("this message is confidential");
    List<Integer> numbers = Planted.numbering(shell.clusters("first"));
    assertThat(vocabulary("first")).containsAll(PHRASES).doesNotContain("string", "confidential");

    shell.write("new.csv", "text\n" + String.join("\n", PHRASES) + "\nString or quartet\n");
    shell.run("predict --model-dir ~/first --input ~/new.csv --output ~/new");
    assertThat(shell.clusters("new")).startsWith(numbers.toArray(Integer[]::new)).endsWith(-1);
    Dataset<Row> texts =
        LocalSpark.session().createDataset(PHRASES, Encoders.STRING()).toDF("text");
    for (Transformer scorer : List.of(pipeline("first"), new QaPipelineScorer(pipeline("first")))) {
      assertThat(scorer.transform(texts).select("prediction").as(Encoders.INT()).collectAsList())
          .isEqualTo(numbers);
    }

    shell.run(fit + " --warm-start ~/first --output ~/next");
    assertThat(shell.clusters("next")).isEqualTo(shell.clusters("first"));
    assertThat(vocabulary("next")).isEqualTo(vocabulary("first"));
  }

  @Test
  void theSwitchKeepsFooters() throws Exception {
    assertThat(
            shell.run(
                "fit --model dmm --k 3 --effort quick --input ~/mails.csv --text-column text --keep-boilerplate --output ~/kept"))
        .doesNotContain("Left out as repeated");
    assertThat(vocabulary("kept")).contains("confidential", "string");
  }

  @Test
  void readyTokensGetPhrasesAndKeepTheirPassages() throws Exception {
    LocalSpark.session()
        .read()
        .option("header", true)
        .csv(home.resolve("mails.csv").toString())
        .selectExpr("split(text, ' ') as tokens")
        .write()
        .parquet(home.resolve("tokens").toString());
    shell.run("fit --model dmm --k 3 --effort quick --input ~/tokens --phrases --output ~/first");
    assertThat(vocabulary("first"))
        .contains("string quartet")
        .anyMatch(term -> term.contains("confidential"));
    shell.run("predict --model-dir ~/first --input ~/tokens --output ~/again");
    assertThat(shell.clusters("again")).isEqualTo(shell.clusters("first"));
  }

  @Test
  void pointsHaveNoPhrases() throws Exception {
    shell.write("points.csv", Planted.csv(Planted.points(30, 1)));
    assertThat(
            shell.refuse("fit --model kmeans --k 3 --input ~/points.csv --phrases --output ~/out"))
        .contains("--phrases does not apply");
  }
}
