package qacluster.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import qacluster.LocalSpark;

class MetricsTest {
  /** Scores rows 0 to n - 1, whose label and cluster are SQL expressions of {@code id}. */
  private static Optional<Metrics> score(long n, String label, String cluster) {
    return Metrics.of(
        LocalSpark.session().range(0, n, 1, 3).selectExpr(label + " as l", cluster + " as c"),
        "l",
        "c");
  }

  @Test
  void matchesATableWorkedByHand() {
    // Labels aaabbb against clusters 001122; the unlabelled rows after them must not count.
    Metrics metrics =
        score(9, "case when id < 3 then 'a' when id < 6 then 'b' end", "id div 2").orElseThrow();
    assertThat(metrics.nmi()).isCloseTo(4 * Math.log(2) / (3 * Math.log(6)), within(1e-12));
    assertThat(metrics.ari()).isCloseTo(8.0 / 33, within(1e-12));
    assertThat(metrics.purity()).isEqualTo(5.0 / 6);
    assertThat(metrics.asMap()).containsEntry("labelled", 6L).containsEntry("labels", 2L);
  }

  @Test
  void equalPartitionsScoreOneWhateverTheirNames() {
    for (int parts : new int[] {1, 4, 12}) {
      Metrics metrics = score(12, "id % " + parts, "20 - id % " + parts).orElseThrow();
      assertThat(new double[] {metrics.nmi(), metrics.ari(), metrics.purity()}).containsOnly(1);
    }
  }

  @Test
  void independentPartitionsShareNoInformation() {
    // Each cell holds 50,000 rows, whose pairs overflow an int. The index is -1 / (n - 2).
    Metrics metrics = score(200_000, "id % 2", "id div 100000").orElseThrow();
    assertThat(metrics.nmi()).isCloseTo(0, within(1e-12));
    assertThat(metrics.ari()).isCloseTo(-1.0 / 199_998, within(1e-12));
    assertThat(metrics.purity()).isEqualTo(0.5);
  }

  @Test
  void countsEveryLabelThoughItListsFew() {
    Metrics metrics = score(5000, "id", "id % 10").orElseThrow();
    assertThat(metrics.nmi()).isCloseTo(2 * Math.log(10) / Math.log(50_000), within(1e-12));
    assertThat(metrics.labels()).isEqualTo(5000);
    assertThat(metrics.purity()).isEqualTo(10.0 / 5000);
  }

  @Test
  void givesNothingWithoutLabels() {
    assertThat(score(5, "cast(null as string)", "0")).isEmpty();
  }
}
