package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well512a;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cli.Shell;

/** Embeddings, raw text, weights, outliers and fragments, from a file to predict. */
@Tag("slow")
class RecognisableClustersTest {
  private static final String FIT = "fit --k 3 --effort quick --output ~/out ";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(home);
  }

  private void assertPredictAgrees(String input) throws Exception {
    shell.run("predict --model-dir ~/out --output ~/again --input ~/" + input);
    assertThat(shell.clusters("again")).isEqualTo(shell.clusters("out"));
  }

  private void assertThemes(List<Integer> numbering) throws IOException {
    for (int group = 0; group < Planted.GROUPS; group++) {
      JsonNode words = shell.summary("out").get("distinctiveWords").get(numbering.get(group));
      assertThat(List.of(words.get(0).asText(), words.get(4).asText()))
          .isSubsetOf(Planted.THEMES.get(group));
    }
  }

  @Test
  void pointsAreToldByTheWordsOfTheirTexts() throws Exception {
    double[][] points = Planted.points(60, 1);
    List<String> texts = Planted.text(60, 0, 5, 1).lines().toList();
    shell.write(
        "in.jsonl",
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "{\"text\": \"<b> the %s newswire\", \"embedding\": [%s, %s, 20]}\n"
                        .formatted(texts.get(i), points[i][0], points[i][1]))
            .collect(Collectors.joining()));
    String printed = shell.run(FIT + "--model kmeans --distance cosine --input ~/in.jsonl");

    assertThemes(Planted.numbering(shell.clusters("out")));
    assertThat(printed).contains("violin").doesNotContain("<b> the ");
    assertThat(shell.run("describe ~/out")).contains("violin", "\"<b> the ");
    assertThat(Files.readString(home.resolve("out/report.html")))
        .contains("violin")
        .doesNotContain("<b> the ");
    assertPredictAgrees("in.jsonl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--pca 2"})
  void kMeansOnRawTextIsTfIdfWithTheCosine(String options) throws Exception {
    shell.write("in.txt", Planted.text(60, 0, 5, 1));
    shell.run(FIT + "--model kmeans --input ~/in.txt " + options);

    assertThemes(Planted.numbering(shell.clusters("out")));
    assertThat(shell.summary("out").at("/settings/distanceMeasure").asText()).isEqualTo("cosine");
    assertPredictAgrees("in.txt");
  }

  @Test
  void boilerplateLeadsTheTopWordsButNoDescription() throws Exception {
    shell.write(
        "in.txt",
        Planted.text(45, 0, 5, 1).replace("\n", " newswire newswire newswire newswire\n"));
    shell.run(FIT + "--model dmm --input ~/in.txt");

    assertThat(shell.summary("out").get("topWords"))
        .allMatch(words -> words.get(0).asText().equals("newswire"));
    assertThemes(Planted.numbering(shell.clusters("out")));
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 90_000})
  void wideSparsePointsAreReducedForAMixture(int step) throws Exception {
    double[][] points = Planted.points(30, 1);
    shell.write(
        "in.libsvm",
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    "0 %d:%s %d:%s %d:0.1\n"
                        .formatted(step, points[i][0], 2 * step, points[i][1], 3 * step + i))
            .collect(Collectors.joining()));
    shell.run(FIT + "--model gmm --pca 2 --input ~/in.libsvm");

    Planted.numbering(shell.clusters("out"));
    assertPredictAgrees("in.libsvm");
  }

  @Test
  void weightsPullTheCentresAndOutliersGetNoCluster() throws Exception {
    shell.write("in.csv", "x,n\n0,1\n1,3\n10,1\n11,1\n20,1\n20.2,0\n0,1\n10,1\n20,1\n9000,1\n");
    String printed =
        shell.run(FIT + "--model kmeans --weight-column n --outliers 0.1 --input ~/in.csv");

    assertThat(shell.summary("out").get("energy").asDouble())
        .isCloseTo(1.2 + 2.0 / 3, within(1e-9));
    assertThat(printed).contains("10 rows in 3 clusters, of which 1 in none");
    assertThat(shell.clusters("out")).endsWith(-1);
    // The axis and the bars are scaled to the clusters.
    assertThat(Files.readString(shell.home().resolve("out/report.html")))
        .contains(">10</text>", "drawn at the edge")
        .doesNotContain(",000</text>");
    assertPredictAgrees("in.csv");
    shell.write("bad.csv", "x,n\n0,1\n1,-3\n2,1\n");
    assertThat(shell.refuse(FIT + "--overwrite --model gmm --weight-column n --input ~/bad.csv"))
        .contains("line 3", "weight", "-3");
  }

  @Test
  void fragmentsAreCountedAndCanBeSetAside() throws Exception {
    shell.write("in.csv", Planted.edges() + "w1,w2,1\nx1,x2,1\n");
    assertThat(shell.run(FIT + "--model spectral --drop-fragments=false --input ~/in.csv"))
        .contains("3 components", "--drop-fragments");
    assertThat(shell.run(FIT + "--overwrite --input ~/in.csv"))
        .contains("The model is spectral", "The small ones get no cluster");
    JsonNode summary = shell.summary("out");

    assertThat(summary.get("clusterSizes").toString()).isEqualTo("[5,5,5]");
    assertThat(List.of(summary.get("components").asInt(), summary.get("unassigned").asInt()))
        .containsExactly(3, 4);
    assertThat(shell.table("out/assignments"))
        .allMatch(row -> row.get("id").startsWith("v") != row.get("cluster").equals("-1"));
  }

  @Test
  void anAlphaForEachTopicIsGivenOrLearned() throws Exception {
    // Drawn from the model itself.
    double[] alphas = {1.5, 0.3, 0.3};
    RandomDataGenerator random = new RandomDataGenerator(new Well512a(1));
    StringBuilder text = new StringBuilder();
    for (int document = 0; document < 300; document++) {
      double[] shares = Arrays.stream(alphas).map(alpha -> random.nextGamma(alpha, 1)).toArray();
      for (int theme :
          new EnumeratedIntegerDistribution(
                  random.getRandomGenerator(), new int[] {0, 1, 2}, shares)
              .sample(40)) {
        text.append(Planted.THEMES.get(theme).get(random.nextInt(0, 4))).append(' ');
      }
      text.append('\n');
    }
    shell.write("in.txt", text.toString());
    // With so few words, impure topics and a lower α fit nearly as well, so α settles slowly.
    shell.run(
        "fit --k 3 --model lda --output ~/out --doc-prior asymmetric --input ~/in.txt --replicas 2 --sweeps 1500 --eta 0.01");
    JsonNode learned = shell.summary("out");
    shell.run(FIT + "--overwrite --model lda --alphas 0.1,0.2,3 --input ~/in.txt");

    for (int topic = 0; topic < 3; topic++) {
      boolean common =
          Planted.THEMES.get(0).contains(learned.at("/topWords/" + topic + "/0").asText());
      assertThat(learned.at("/settings/docConcentrations/" + topic).asDouble())
          .isCloseTo(alphas[common ? 0 : 1], withinPercentage(30));
    }
    assertThat(shell.summary("out").at("/settings/docConcentrations").toString())
        .isEqualTo("[0.1,0.2,3.0]");
    assertThat(shell.refuse(FIT + "--overwrite --model lda --alphas 1,2 --input ~/in.txt"))
        .contains("--alphas has 2 values");
  }
}
