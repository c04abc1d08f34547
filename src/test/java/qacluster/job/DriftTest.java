package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.report.Xml;

/** What a warm start says has become of each cluster. A day's rows take its subjects in turn. */
@Tag("slow")
class DriftTest {
  private static final int ROWS_PER_SUBJECT = 30;
  private static final double[][] CORNERS = {{0, 0}, {30, 0}, {0, 30}, {-25, 55}, {60, -30}};

  @TempDir Path home;
  private Shell shell;
  private final Random random = new Random(1);

  @BeforeEach
  void start() {
    shell = new Shell(home);
  }

  private String row(String kind, int subject) {
    double x = CORNERS[subject % CORNERS.length][0] + random.nextGaussian();
    double y = CORNERS[subject % CORNERS.length][1] + random.nextGaussian();
    return switch (kind) {
      case "points" -> x + "," + y;
      // Far from the origin, and with a column of noise in much larger units.
      case "units" -> (1e6 + x) + "," + y / 1e3 + "," + 1e4 * random.nextGaussian();
      case "embedding" ->
          IntStream.range(0, 600)
              .mapToObj(j -> "" + (float) (random.nextGaussian() + (j % 4 == subject ? 1.5 : 0)))
              .collect(Collectors.joining(","));
      default ->
          random
              .ints(10, 0, 6)
              .mapToObj(word -> "word" + (char) ('a' + subject) + (char) ('a' + word))
              .collect(Collectors.joining(" ", "dear support ", " regards"));
    };
  }

  private String fit(String day, String kind, String options, int... subjects) throws Exception {
    return fitFile(day, write(day, kind, subjects), options);
  }

  private String write(String day, String kind, int... subjects) throws IOException {
    String file = day + (kind.equals("text") ? ".txt" : ".csv");
    shell.write(
        file,
        IntStream.range(0, ROWS_PER_SUBJECT * subjects.length)
            .mapToObj(i -> row(kind, subjects[i % subjects.length]) + "\n")
            .collect(Collectors.joining()));
    return file;
  }

  private String fitFile(String day, String file, String options) throws Exception {
    return shell.run(
        "fit --effort quick --input ~/%s --output ~/%s --model %s%s"
            .formatted(file, day, options, day.equals("first") ? "" : " --warm-start ~/first"));
  }

  private List<String> statuses(String day) throws IOException {
    return shell.summary(day).required("clusterDrift").findValuesAsText("status");
  }

  private JsonNode drift(String day, int cluster) throws IOException {
    return shell.summary(day).required("clusterDrift").get(cluster);
  }

  private static List<String> continuingBut(int cluster, String status) {
    List<String> statuses = new ArrayList<>(List.of("continuing", "continuing", "continuing"));
    statuses.set(cluster, status);
    return statuses;
  }

  @ParameterizedTest
  @CsvSource({
    "points, kmeans",
    "points, spectral",
    "units, gmm",
    "points, kmeans --standardize --pca 2",
    "embedding, kmeans --distance cosine",
    "embedding, gmm --pca 4",
    "text, kmeans",
    "text, kmeans --pca 3",
    "text, lda",
    "text, dmm"
  })
  void anUnchangedDayContinuesAndAnotherSubjectReplaces(String kind, String model)
      throws Exception {
    fit("first", kind, model + " --k 3", 0, 1, 2);
    Planted.numbering(shell.clusters("first"));
    assertThat(shell.summary("first").has("clusterDrift")).isFalse();

    assertThat(fit("same", kind, model, 2, 0, 1)).contains("Since the earlier fit: 3 continuing.");
    assertThat(shell.summary("same").get("clusterDrift"))
        .allMatch(entry -> entry.get("drift").asDouble() < 0.2);

    String printed = fit("other", kind, model, 0, 1, 3);
    int changed = Planted.numbering(shell.clusters("other")).get(2);
    assertThat(statuses("other")).isEqualTo(continuingBut(changed, "replaced"));
    assertThat(drift("other", changed).get("drift").asDouble()).isBetween(0.7, 1.0);
    assertThat(List.of(printed, shell.run("describe ~/other")))
        .allMatch(text -> text.contains("2 continuing; 1 replaced (number " + changed + ")."));
    assertThat(
            Xml.parse(Files.readString(home.resolve("other/report.html")))
                .texts("//*[@id='drift']//td[2]"))
        .containsExactly("replaced", "continuing", "continuing");
    assertThat(shell.summary("other").get("warmStart").asText()).endsWith("first");
  }

  @ParameterizedTest
  @CsvSource({
    "points, kmeans, 4",
    "points, gmm, auto",
    "points, spectral, 4",
    "text, dmm, auto",
    "text, lda, 4"
  })
  void aFurtherSubjectIsNew(String kind, String model, String k) throws Exception {
    fit("first", kind, model + " --k 3", 0, 1, 2);
    fit("more", kind, model + " --k " + k, 0, 1, 2, 3);

    assertThat(statuses("more")).containsExactly("continuing", "continuing", "continuing", "new");
    assertThat(shell.clusters("more"))
        .startsWith(shell.clusters("first").subList(0, 3).toArray(Integer[]::new));
    assertThat(drift("more", 3).get("formerly").isNull()).isTrue();
    assertThat(drift("more", 3).get("drift").asDouble()).isEqualTo(1);
  }

  /** The lowest energy would rather join two halves of an old subject, and cut the new one. */
  @Test
  void piecesOfASubjectKeepTheirNumbersToo() throws Exception {
    fit("first", "points", "kmeans --k 6", 0, 1, 2, 0, 1, 2);
    fit("more", "points", "kmeans --k 7", 0, 1, 2, 3);

    assertThat(statuses("more"))
        .hasSize(7)
        .endsWith("new")
        .containsOnlyOnce("new")
        .containsOnly("continuing", "new");
    List<Integer> clusters = shell.clusters("more");
    assertThat(IntStream.range(0, clusters.size()).boxed())
        .allMatch(row -> (clusters.get(row) == 6) == (row % 4 == 3));
  }

  @ParameterizedTest
  @CsvSource({
    "points, kmeans",
    "points, gmm",
    "points, spectral",
    "text, dmm",
    "text, lda --save-state"
  })
  void aNumberThatItsSubjectHasLeftStaysEmpty(String kind, String model) throws Exception {
    fit("first", kind, model + " --k 3", 0, 1, 2);
    List<Integer> numbers = Planted.numbering(shell.clusters("first"));
    int gone = numbers.indexOf(0);
    int[] subjects = {numbers.indexOf(1), numbers.indexOf(2), 3, 4};

    fit("second", kind, model + " --k 4 --shards " + (model.equals("spectral") ? 1 : 2), subjects);
    assertThat(statuses("second"))
        .containsExactly("emptied", "continuing", "continuing", "new", "new");
    List<Integer> clusters = shell.clusters("second");
    assertThat(clusters).startsWith(1, 2).doesNotContain(0);
    String file = kind.equals("text") ? "second.txt" : "second.csv";
    shell.run("predict --model-dir ~/second --output ~/again --input ~/" + file);
    assertThat(shell.clusters("again")).isEqualTo(clusters);
    if (model.startsWith("lda")) {
      assertThat(shell.table("again/assignments")).allMatch(row -> row.get("topic_0").equals("0"));
      assertThat(shell.table("second/state").stream().map(row -> row.get("topic")))
          .containsOnly("1", "2", "3", "4");
    }

    String next = "fit --effort quick --warm-start ~/second --input ~/%s --model %s --output ~/";
    shell.run(next.formatted(file, model) + "third");
    assertThat(shell.clusters("third")).isEqualTo(clusters);
    write("back", kind, ArrayUtils.add(subjects, gone));
    shell.run(next.formatted(file.replace("second", "back"), model) + "fourth --k 5");
    assertThat(shell.clusters("fourth")).startsWith(1, 2, clusters.get(2), clusters.get(3), 5);
  }

  @Test
  void findingKLeavesNoNumberToAnotherSubject() throws Exception {
    fit("first", "text", "dmm --k 3", 0, 1, 2);
    List<Integer> clusters = Planted.numbering(shell.clusters("first"));
    int[] staying = {clusters.indexOf(1), clusters.indexOf(2)};

    fit("fixed", "text", "dmm", staying);
    assertThat(statuses("fixed")).isEqualTo(continuingBut(0, "emptied"));
    assertThat(fit("found", "text", "dmm --k auto", ArrayUtils.add(staying, 3)))
        .contains("2 continuing; 1 new (number 3); 1 emptied (number 0).");
    assertThat(shell.clusters("found")).startsWith(1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dmm", "lda", "kmeans"})
  void aDayOfOtherSubjectsIsClusteredAfresh(String model) throws Exception {
    fit("first", "text", model + " --k 3", 0, 1, 2);
    fit("other", "text", model, 3, 4, 5);

    Planted.numbering(shell.clusters("other"));
    assertThat(statuses("other")).containsOnly("replaced");
  }

  /** Each subject has hundreds of words, of which 25 documents show only some. */
  @ParameterizedTest
  @ValueSource(strings = {"dmm", "lda", "kmeans"})
  void chanceIsNoDriftOfWordsButAnotherSubjectIs(String model) throws Exception {
    for (String day : List.of("first", "same", "other")) {
      shell.write(
          day + ".txt",
          IntStream.range(0, 75)
              .map(i -> i % 3 == 2 && day.equals("other") ? 3 : i % 3)
              .mapToObj(
                  subject ->
                      random
                          .ints(30, 0, 20 * 20)
                          .mapToObj(
                              word ->
                                  "w"
                                      + (char) ('a' + subject)
                                      + (char) ('a' + word / 20)
                                      + (char) ('a' + word % 20))
                          .collect(Collectors.joining(" ", "", "\n")))
              .collect(Collectors.joining()));
      fitFile(day, day + ".txt", model + " --k 3");
    }
    assertThat(shell.summary("same").get("clusterDrift"))
        .as("Words that occur once are not counted, and that part of chance stays.")
        .allMatch(entry -> entry.get("drift").asDouble() < 0.35);
    assertThat(statuses("other"))
        .isEqualTo(continuingBut(shell.clusters("first").get(2), "replaced"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dmm", "lda", "kmeans"})
  void theClustersOfHalfARealCorpusContinueInTheOtherHalf(String model) throws Exception {
    List<String> passages =
        new ArrayList<>(
            LocalSpark.session().read().textFile("datasets/speeches.jsonl.gz").collectAsList());
    List<String> statuses = new ArrayList<>();
    for (int draw = 0; draw < 3; draw++) {
      Collections.shuffle(passages, random);
      Files.write(home.resolve("first.jsonl"), passages.subList(0, 375));
      Files.write(home.resolve("second.jsonl"), passages.subList(375, 750));
      String fit = "fit --overwrite --ignore-columns year --model " + model;
      shell.run(fit + " --k 15 --input ~/first.jsonl --output ~/first");
      shell.run(fit + " --warm-start ~/first --input ~/second.jsonl --output ~/second");
      statuses.addAll(statuses("second"));
    }
    assertThat(statuses).hasSize(45);
    assertThat(Collections.frequency(statuses, "continuing") / 45.0).isGreaterThan(0.95);
  }

  @Test
  void aTopicThatHasOnlyShrunkKeepsItsNumber() throws Exception {
    shell.run(
        "fit --model lda --k 8 --input datasets/speeches.jsonl.gz --phrases --output ~/first");
    shell.run(
        "fit --model lda --warm-start ~/first --input datasets/speeches-new.jsonl.gz --output ~/next");
    List<JsonNode> words = new ArrayList<>();
    for (String day : List.of("first", "next")) {
      words.add(shell.summary(day).get("topWords"));
    }
    assertThat(IntStream.range(0, 8).boxed())
        .allMatch(
            topic ->
                words.get(0).get(topic).toString().contains("expenditures")
                    == words.get(1).get(topic).toString().contains("expenditures"));
    assertThat(words.get(1).toString()).contains("expenditures");
    assertThat(statuses("next")).containsOnly("continuing");
  }

  @Test
  void ringsAroundOneCentreContinue() throws Exception {
    for (String day : List.of("first", "same")) {
      StringBuilder csv = new StringBuilder();
      for (int i = 0; i < 240; i++) {
        double radius = (i % 2 == 0 ? 1 : 4) + 0.05 * random.nextGaussian();
        double angle = 2 * Math.PI * (i + random.nextDouble()) / 240;
        csv.append(radius * Math.cos(angle) + "," + radius * Math.sin(angle) + "\n");
      }
      shell.write(day + ".csv", csv.toString());
      fitFile(day, day + ".csv", "spectral --k 2");
    }
    assertThat(statuses("same")).containsExactly("continuing", "continuing");
  }

  @Test
  void aLoneClusterIsMeasuredByItsOwnWidth() throws Exception {
    fit("first", "points", "gmm --k auto", 0);
    fit("same", "points", "gmm", 0);
    fit("other", "points", "gmm", 1);
    assertThat(statuses("same")).containsExactly("continuing");
    assertThat(statuses("other")).containsExactly("emptied", "new");
  }

  @Test
  void aClusterOfAGraphIsItsVertices() throws Exception {
    shell.write("first.csv", Planted.edges());
    fitFile("first", "first.csv", "spectral --k 3");
    // Of the five vertices of one clique, only v2 stays.
    shell.write("other.csv", Planted.edges().replaceAll("v(5|8|11|14)\\b", "w$1"));
    fitFile("other", "other.csv", "spectral");
    int changed =
        shell.table("first/assignments").stream()
            .filter(row -> row.get("id").equals("v2"))
            .mapToInt(row -> Integer.parseInt(row.get("cluster")))
            .findFirst()
            .orElseThrow();
    assertThat(statuses("other")).isEqualTo(continuingBut(changed, "replaced"));
    assertThat(drift("other", changed).get("drift").asDouble()).isEqualTo(0.8);
  }

  @Test
  void aResultOfTheFirstReleaseIsComparedToo() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/qacluster/cli/format-1"), home.toFile());
    Files.move(home.resolve("result"), home.resolve("first"));
    shell.write(
        "other.txt",
        Files.readString(home.resolve("corpus.txt")).replaceAll("(?i)violin|cello|flute", "$0ist"));
    fitFile("other", "other.txt", "dmm");
    assertThat(statuses("other")).isEqualTo(continuingBut(1, "replaced"));
  }
}
