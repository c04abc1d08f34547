package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.cli.Shell;

@Tag("slow")
class ChoosingKTest {
  @TempDir Path home;

  private JsonNode choose(String model, String input, String ks) throws Exception {
    Shell shell = new Shell(home);
    shell.write("input", input);
    assertThat(
            shell.run(
                "fit --input ~/input --output ~/out --replicas 2 --sweeps 30 --model "
                    + model
                    + " --k "
                    + ks))
        .contains("Keeping k = 3");
    JsonNode summary = shell.summary("out");
    assertThat(summary.get("k").asInt()).isEqualTo(Planted.GROUPS);
    assertThat(home.resolve("out/report.html"))
        .content()
        .contains(summary.at("/kComparison/criterion").asText());
    return summary;
  }

  @ParameterizedTest
  @CsvSource({"gmm,energy", "kmeans,silhouette", "spectral,cut gap"})
  void findsTheNumberOfBlobs(String model, String criterion) throws Exception {
    JsonNode summary = choose(model, Planted.csv(Planted.points(60, 1)), "4,2,3");
    assertThat(summary.at("/kComparison/criterion").asText()).isEqualTo(criterion);
    assertThat(summary.at("/kComparison/ks")).hasToString("[2,3,4]");
  }

  @Test
  void topicsAreComparedOnHeldOutDocumentsAndTheWinnerSeesAll() throws Exception {
    assertThat(choose("lda", Planted.text(90, 0, 5, 1), "2,3").get("items").asInt())
        .isEqualTo(90 * 12);
  }

  @Test
  void aGraphIsScoredByNewmansModularity() throws Exception {
    // 30 of the 32 edges lie within the cliques, whose degrees add up to 21, 22 and 21.
    assertThat(choose("spectral", Planted.edges(), "3,4").at("/kComparison/scores/0").asDouble())
        .isCloseTo(30.0 / 32 - (21 * 21 + 22 * 22 + 21 * 21) / (64.0 * 64), within(1e-12));
  }

  /** The new group is three times as large as the old one that it lies nearest to. */
  @ParameterizedTest
  @ValueSource(strings = {"kmeans", "gmm"})
  void aNewSubjectGetsANewClusterAndTheOldOnesKeepTheirNumbers(String model) throws Exception {
    Shell shell = new Shell(home);
    String old = Planted.csv(Planted.points(90, 1));
    shell.write("old.csv", old);
    shell.write(
        "new.csv",
        old
            + Examples.blobs(new double[][] {{70, 0}}, 90, 1, 1).stream()
                .map(p -> "new," + p[0] + "," + p[1] + "\n")
                .collect(Collectors.joining()));
    String fit = "fit --effort quick --k auto --max-k 9 --model " + model;
    shell.run(fit + " --input ~/old.csv --output ~/old");
    shell.run(fit + " --input ~/new.csv --output ~/new --warm-start ~/old --seed 5");

    assertThat(shell.clusters("new").subList(0, 90)).isEqualTo(shell.clusters("old"));
    assertThat(shell.clusters("new").subList(90, 180)).containsOnly(3);
    assertThat(shell.summary("new").get("k").asInt()).isEqualTo(4);
    assertThat(shell.summary("new").at("/kComparison/ks").toString()).contains("4");
  }
}
