package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.cli.Shell;

/** A row of weight w gives what w equal rows give, through every step of a job. */
@Tag("slow")
class WeightsTest {
  @TempDir Path home;

  /** Writes the rows once with their weights and once repeated, fits both, and compares them. */
  private JsonNode sameAsRepeated(String header, List<String> rows, int[] weights, String options)
      throws Exception {
    Shell shell = new Shell(home);
    StringBuilder weighted = new StringBuilder("id," + header + ",n\n");
    StringBuilder repeated = new StringBuilder(header + "\n");
    for (int row = 0; row < weights.length; row++) {
      weighted.append(row + "," + rows.get(row) + "," + weights[row] + "\n");
      repeated.append((rows.get(row) + "\n").repeat(weights[row]));
    }
    shell.write("weighted.csv", weighted.toString());
    shell.write("repeated.csv", repeated.toString());
    String printed =
        shell.run("fit --input ~/weighted.csv --output ~/weighted --weight-column n " + options);
    String expected = shell.run("fit --input ~/repeated.csv --output ~/repeated " + options);
    List<Integer> clusters = shell.clusters("weighted");
    int[] spread =
        IntStream.range(0, weights.length)
            .flatMap(row -> IntStream.range(0, weights[row]).map(copy -> clusters.get(row)))
            .toArray();
    int[] truth = shell.clusters("repeated").stream().mapToInt(cluster -> cluster).toArray();
    assertThat(Examples.samePartition(spread, truth)).isTrue();
    assertThat(shell.summary("weighted").get("energy").asDouble())
        .isCloseTo(shell.summary("repeated").get("energy").asDouble(), withinPercentage(1e-4));
    // The descent of kmeans scores the same partition at k = 4.
    String gain = options.contains("kmeans") ? "/kComparison/scores/3" : "/k";
    assertThat(shell.summary("weighted").at(gain).asDouble())
        .isCloseTo(shell.summary("repeated").at(gain).asDouble(), within(1e-6));
    for (String doubt : List.of("stray rows", "Over 99%")) {
      assertThat(printed.contains(doubt)).as(doubt).isEqualTo(expected.contains(doubt));
    }
    return shell.summary("weighted");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kmeans --k 4 --standardize",
        "kmeans --k 4 --pca 2",
        "kmeans --k 4 --standardize --pca 2 --outliers 0.01",
        "kmeans --k auto --max-k 5",
        "gmm --k 4 --outliers 0.01",
        "gmm --k auto --max-k 8 --shards 2"
      })
  void ofPoints(String options) throws Exception {
    SplittableRandom random = new SplittableRandom(options.length());
    List<String> rows = new ArrayList<>();
    for (double[] point : Planted.points(90, options.length())) {
      rows.add(
          point[0]
              + ","
              + point[1]
              + ","
              + (rows.size() % 10 == 0 ? "" : point[0] / 3 + random.nextGaussian()));
    }
    // One distant row is heavy, and so a cluster; another is light, and so a stray.
    rows.addAll(List.of("60,60,20", "-12,-12,0"));
    int[] weights =
        IntStream.range(0, rows.size())
            .map(row -> row == 90 ? 150 : row == 91 ? 1 : random.nextInt(2 + 3 * (row % 3)))
            .toArray();
    JsonNode summary =
        sameAsRepeated("x,y,z", rows, weights, "--missing impute --model " + options);
    assertThat(summary.get("k").asInt()).isGreaterThanOrEqualTo(4);
    assertThat(new Shell(home).clusters("weighted").get(90)).isNotNegative();
  }

  @Test
  void ofTexts() throws Exception {
    List<String> texts = Planted.text(45, 0, 5, 1).lines().toList();
    int[] weights = IntStream.range(0, 45).map(row -> 1 + 2 * (row % 3) + row % 2).toArray();
    sameAsRepeated("text", texts, weights, "--model kmeans --k 3 --min-df 18");
  }
}
