package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.prepare.pipeline.SavedStages;

/** Texts and lists of items, fitted with few options or none. Row i is of group i % 3. */
@Tag("slow")
class TextDefaultsTest {
  @TempDir Path home;
  private final Random random = new Random(1);
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(home);
  }

  private String fit(String options, String header, int rows, IntFunction<String> row)
      throws Exception {
    shell.write(
        "in.csv",
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
    return shell.run("fit --overwrite --input ~/in.csv --output ~/out " + options);
  }

  private String some(int count, List<String> words, String separator) {
    return random
        .ints(count, 0, words.size())
        .mapToObj(words::get)
        .collect(Collectors.joining(separator));
  }

  private String theme(int row) {
    return some(6, Planted.THEMES.get(row % 3), " ");
  }

  private List<String> vocabulary() {
    return SavedStages.of(QaResult.open(home + "/out").model()).names();
  }

  private void assertPredictAgrees() throws Exception {
    shell.run("predict --model-dir ~/out --input ~/in.csv --output ~/again");
    assertThat(shell.clustersById("again/assignments"))
        .isEqualTo(shell.clustersById("out/assignments"));
  }

  @ParameterizedTest
  @CsvSource({"90, --k 3, kmeans", "600, --k 3, dmm", "90, '', dmm"})
  void theModelSuitsTheDocuments(int rows, String options, String model) throws Exception {
    assertThat(fit(options, "text", rows, this::theme)).contains("The model is " + model);
    Planted.numbering(shell.clusters("out"));
  }

  @Test
  void shortTextsDoNotFallIntoAFewLargeClusters() throws Exception {
    // Each of 60 subjects has two words of its own, and all draw on 40 more.
    List<String> words =
        IntStream.range(0, 160)
            .mapToObj(n -> "q" + (char) ('a' + n / 13) + (char) ('a' + n % 13) + "x")
            .toList();
    fit(
        "--model dmm --k 60",
        "label,text",
        720,
        i ->
            i % 60
                + ","
                + some(2, words.subList(i % 60 * 2, i % 60 * 2 + 2), " ")
                + " "
                + some(2, words.subList(120, 160), " "));

    assertThat(Set.copyOf(shell.clusters("out"))).hasSizeGreaterThan(55);
  }

  @Test
  void emojiAreWords() throws Exception {
    List<List<String>> moods =
        List.of(List.of("❤️", "💖", "🥰"), List.of("😂", "🤣", "😆"), List.of("😡", "👎", "🤬"));
    fit("--model dmm --k 3", "text", 90, i -> "this song " + some(5, moods.get(i % 3), ""));

    Planted.numbering(shell.clusters("out"));
    assertPredictAgrees();
  }

  @Test
  void aFormLetterKeepsItsWords() throws Exception {
    List<String> letters =
        List.of(
            "the courier could not leave your box since nobody opened the gate at the home of",
            "the bank has turned down your payment so please send new billing details for",
            "your password was changed from an unknown device and we have locked the account of");
    List<String> names =
        List.of("ana", "bob", "eva", "max", "ida", "tom", "zoe", "ben", "lea", "sam", "kim", "joe");
    fit("--model dmm --k 3", "text", 210, i -> letters.get(i % 3) + " " + some(3, names, " "));

    Planted.numbering(shell.clusters("out"));
  }

  @Test
  void eachLanguageLosesOnlyItsOwnFunctionWords() throws Exception {
    List<String> languages =
        List.of(
            "they die in the war and it is not for us to have that with you",
            "die Stadt war nicht mit dem Zug und auch ist sie auf der von eine");
    fit(
        "--model dmm --k 3",
        "text",
        120,
        i -> some(9, List.of(languages.get(i % 2).split(" ")), " ") + " " + theme(i));
    PipelineModel model = QaResult.open(home + "/out").model();
    Dataset<Row> texts =
        LocalSpark.session()
            .sql(
                "select explode(array('they die for the war', 'die Stadt war nicht mit dem Zug')) as text");

    assertThat(model.transform(texts).select("contentWords").collectAsList())
        .extracting(row -> row.getList(0))
        .containsExactly(List.of("die", "war"), List.of("stadt", "zug"));
    assertPredictAgrees();
  }

  @Test
  void theUnitOfTheWeightsChangesNothing() throws Exception {
    List<String> texts = IntStream.range(0, 90).mapToObj(this::theme).toList();
    fit(
        "--k 3 --weight-column share",
        "share,text",
        90,
        i -> (1 + i % 4) / 1000.0 + "," + texts.get(i));

    assertThat(vocabulary()).hasSize(15);
    Planted.numbering(shell.clusters("out"));
  }

  @Test
  void aCellMayHoldAListOfItems() throws Exception {
    List<List<String>> genres =
        List.of(
            List.of("Film Noir", "Crime", "Who Did It"),
            List.of("Sci-Fi", "Space", "IMAX"),
            List.of("Kids", "Animation", "Musical"));
    fit(
        "--k 3 --text-column genres",
        "movieId,genres",
        90,
        i -> i + 7 + "," + some(3, genres.get(i % 3), "|"));

    assertThat(vocabulary()).hasSize(9).contains("Film Noir", "Who Did It");
    List<Integer> numbers = Planted.numbering(shell.clusters("out"));
    assertThat(QaResult.open(home + "/out").predict(Map.of("genres", "Sci-Fi|IMAX")).cluster())
        .isEqualTo(numbers.get(1));
    assertPredictAgrees();
  }

  @Test
  void theRowsOfOneIdAreABasket() throws Exception {
    fit(
        "--k 3 --id-column Sale --text-column Item",
        "Date,Sale,Item",
        360,
        i -> "2024-01-02," + i % 90 + ",fresh " + some(1, Planted.THEMES.get(i % 3), ""));

    Map<String, String> baskets = shell.clustersById("out/assignments");
    assertThat(baskets).hasSize(90);
    Planted.numbering(
        IntStream.range(0, 90).mapToObj(sale -> Integer.valueOf(baskets.get("" + sale))).toList());
    assertPredictAgrees();
  }

  @Test
  void spareClustersStayEmpty() throws Exception {
    fit("--model dmm --k 12", "text", 120, this::theme);
    Planted.numbering(shell.clusters("out"));
  }
}
