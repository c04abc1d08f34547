package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cli.Shell;

/** What builds on a result: predict and --warm-start. */
@Tag("slow")
class SavedFitTest {
  private static final String QUICK = " --replicas 2 --sweeps 30";

  @TempDir Path home;

  /** Moves the first row to the end, so that a numbering by first appearance would change. */
  private static String rotated(String rows, int headerLines) {
    List<String> lines = new ArrayList<>(rows.lines().toList());
    lines.add(lines.remove(headerLines));
    return String.join("\n", lines) + "\n";
  }

  @Test
  void pointsKeepTheirClusterNumbersWhenColumnsChangePlaces() throws Exception {
    Shell shell = new Shell(home);
    shell.write("monday.csv", Planted.csv(Planted.points(60, 1)));
    shell.run(
        "fit --model gmm --input ~/monday.csv --output ~/monday[1] --k 3 --standardize" + QUICK);
    List<Integer> monday = Planted.numbering(shell.clusters("monday[1]"));
    shell.write(
        "tuesday.csv",
        rotated(Planted.csv(Planted.points(45, 2)), 1)
            .replaceAll("(?m)^(.*),(.*),(.*)$", "$3,$1,$2"));
    List<Integer> expected = List.of(monday.get(1), monday.get(2), monday.get(0));

    assertThat(shell.run("predict --model-dir ~/monday[1] --input ~/tuesday.csv --output ~/labels"))
        .contains("NMI 1.000");
    assertThat(Planted.numbering(shell.clusters("labels"))).isEqualTo(expected);
    assertThat(shell.refuse("predict --model-dir ~/labels --input ~/tuesday.csv --output ~/more"))
        .contains("holds no model");
    assertThat(
            shell.refuse(
                "predict --model-dir ~/monday[1] --input ~/tuesday.csv --output ~/monday[1] --overwrite"))
        .contains("holds the input");

    String warm =
        "fit --input ~/tuesday.csv --output ~/tuesday --warm-start ~/monday[1] --seed 9" + QUICK;
    assertThat(shell.refuse(warm + " --model kmeans")).contains("holds a gmm model");
    assertThat(shell.refuse(warm + " --model gmm --k 2")).contains("has 3 clusters");
    shell.run(warm + " --model gmm");
    assertThat(Planted.numbering(shell.clusters("tuesday"))).isEqualTo(expected);
  }

  @Test
  void topicsKeepTheirNumbersWhenTheVocabularyChanges() throws Exception {
    Shell shell = new Shell(home);
    shell.write("monday.txt", Planted.text(30, 0, 4, 1));
    shell.run("fit --model lda --input ~/monday.txt --output ~/monday --k 3" + QUICK);
    List<Integer> monday = Planted.numbering(shell.clusters("monday"));
    assertThat(shell.summary("monday").get("topWords").get(monday.get(1)).get(0).asText())
        .isIn(Planted.THEMES.get(1));
    shell.write("tuesday.txt", rotated(Planted.text(30, 1, 5, 2), 0));
    List<Integer> expected = List.of(monday.get(1), monday.get(2), monday.get(0));

    shell.run("predict --model-dir ~/monday --input ~/tuesday.txt --output ~/labels");
    assertThat(Planted.numbering(shell.clusters("labels"))).isEqualTo(expected);
    shell.run(
        "fit --model lda --input ~/tuesday.txt --output ~/tuesday --warm-start ~/monday --seed 9"
            + QUICK);
    assertThat(Planted.numbering(shell.clusters("tuesday"))).isEqualTo(expected);
    assertThat(shell.run("describe ~/tuesday")).contains("harp");
  }

  @Test
  void verticesKeepTheirClusterNumbersWhenTheGraphGrows() throws Exception {
    Shell shell = new Shell(home);
    shell.write("monday.csv", Planted.edges());
    shell.run("fit --model spectral --input ~/monday.csv --output ~/monday --k 3" + QUICK);
    Map<String, String> monday = byVertex(shell, "monday");
    shell.write("tuesday.csv", Planted.edges().replace("weight\n", "weight\nnew,v5,1\n"));

    assertThat(shell.run("predict --model-dir ~/monday --input ~/tuesday.csv --output ~/labels"))
        .contains("cluster -1: 1");
    assertThat(byVertex(shell, "labels")).containsAllEntriesOf(monday).containsEntry("new", "-1");
    shell.run(
        "fit --model spectral --input ~/tuesday.csv --output ~/tuesday --warm-start ~/monday --seed 9"
            + QUICK);
    assertThat(byVertex(shell, "tuesday"))
        .containsAllEntriesOf(monday)
        .containsEntry("new", monday.get("v5"));
  }

  private static Map<String, String> byVertex(Shell shell, String result) throws Exception {
    return shell.table(result + "/assignments").stream()
        .collect(Collectors.toMap(row -> row.get("id"), row -> row.get("cluster")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lda", "dmm", "kmeans", "kmeans --pca 3", "dmm --outliers 0.02 --shards 2"})
  void aTextWithoutAKnownWordHasNoClusterInTheFitOrLater(String model) throws Exception {
    Shell shell = new Shell(home);
    shell.write("monday.txt", Planted.text(30, 0, 5, 1) + "123\n");
    assertThat(
            shell.run(
                "fit --input ~/monday.txt --output ~/fit --k 3 --effort quick --model " + model))
        .contains("Warning: Documents without a known word: 1 of 31.");
    shell.run("predict --model-dir ~/fit --input ~/monday.txt --output ~/again");
    assertThat(shell.clusters("fit"))
        .containsOnlyOnce(-1)
        .endsWith(-1)
        .isEqualTo(shell.clusters("again"));
    for (String field : List.of("rows", "unassigned", "clusterSizes")) {
      assertThat(shell.summary("fit").get(field)).isEqualTo(shell.summary("again").get(field));
    }
    List<Map<String, String>> fitted = shell.table("fit/assignments");
    fitted.forEach(row -> row.remove("agreement"));
    assertThat(fitted).isEqualTo(shell.table("again/assignments"));

    shell.write("tuesday.txt", "zebra giraffe\n" + Planted.text(3, 0, 5, 1) + "okapi\n");
    assertThat(shell.run("predict --model-dir ~/fit --input ~/tuesday.txt --output ~/new"))
        .contains("Warning: Documents without a known word: 2 of 5.");
    assertThat(shell.clusters("new"))
        .startsWith(-1)
        .endsWith(-1)
        .containsSequence(shell.clusters("fit").subList(0, 3));
  }
}
