package qacluster.ml.evaluation;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.UserError;

class QaLabelEvaluatorTest {
  /** Scores rows 0 to n - 1, whose label and cluster are SQL expressions of {@code id}. */
  private static Optional<QaLabelMetrics> score(long n, String label, String cluster) {
    return evaluator().getMetrics(rows(n, label, cluster));
  }

  private static Dataset<Row> rows(long n, String label, String cluster) {
    return LocalSpark.session()
        .range(0, n, 1, 3)
        .selectExpr(label + " as `the.label`", cluster + " as c");
  }

  private static QaLabelEvaluator evaluator() {
    return new QaLabelEvaluator().setLabelCol("the.label").setPredictionCol("c");
  }

  @Test
  void matchesATableWorkedByHand() {
    // Labels aaabbb against clusters 001122; the unlabelled rows after them must not count.
    QaLabelMetrics metrics =
        score(9, "case when id < 3 then 'a' when id < 6 then 'b' end", "id div 2").orElseThrow();
    assertThat(metrics.nmi()).isCloseTo(4 * Math.log(2) / (3 * Math.log(6)), within(1e-12));
    assertThat(metrics.ari()).isCloseTo(8.0 / 33, within(1e-12));
    assertThat(metrics.purity()).isEqualTo(5.0 / 6);
    assertThat(metrics.asMap()).containsEntry("labelled", 6L).containsEntry("labels", 2L);
  }

  @Test
  void equalPartitionsScoreOneWhateverTheirNames() {
    for (int parts : new int[] {1, 4, 12}) {
      QaLabelMetrics metrics = score(12, "id % " + parts, "20 - id % " + parts).orElseThrow();
      assertThat(new double[] {metrics.nmi(), metrics.ari(), metrics.purity()}).containsOnly(1);
    }
  }

  @Test
  void independentPartitionsShareNoInformation() {
    // Each cell holds 50,000 rows, whose pairs overflow an int. The index is -1 / (n - 2).
    QaLabelMetrics metrics = score(200_000, "id % 2", "id div 100000").orElseThrow();
    assertThat(metrics.nmi()).isCloseTo(0, within(1e-12));
    assertThat(metrics.ari()).isCloseTo(-1.0 / 199_998, within(1e-12));
    assertThat(metrics.purity()).isEqualTo(0.5);
  }

  @Test
  void countsEveryLabelThoughItListsFew() {
    QaLabelMetrics metrics = score(5000, "id", "id % 10").orElseThrow();
    assertThat(metrics.nmi()).isCloseTo(2 * Math.log(10) / Math.log(50_000), within(1e-12));
    assertThat(metrics.asMap()).containsEntry("labels", 5000L);
    assertThat(metrics.purity()).isEqualTo(10.0 / 5000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aWeightCountsAsThatManyRows(int seed) {
    Dataset<Row> weighted =
        rows(200, "pmod(hash(id, " + seed + "), 3) + id % 4", "id % 4")
            .withColumn("w", expr("pmod(hash(monotonically_increasing_id(), " + seed + "), 6)"));
    Dataset<Row> repeated = weighted.withColumn("copy", expr("explode(array_repeat(0, w))"));
    QaLabelMetrics expected = evaluator().getMetrics(repeated).orElseThrow();
    assertThat(scores(evaluator().setWeightCol("w").getMetrics(weighted).orElseThrow()))
        .containsExactly(scores(expected));
    assertThat(evaluator().evaluate(weighted)).isNotEqualTo(expected.nmi());
  }

  @Test
  void equalFractionsOfAWholeChangeNoScore() {
    Dataset<Row> rows = rows(6, "id div 3", "id div 2").withColumn("w", expr("1e0 / 6"));
    QaLabelMetrics weighted = evaluator().setWeightCol("w").getMetrics(rows).orElseThrow();
    assertThat(scores(weighted))
        .containsExactly(scores(evaluator().getMetrics(rows).orElseThrow()), within(1e-12));
    assertThat(weighted.asMap()).containsEntry("labelled", 6L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "double('NaN')", "double(null)"})
  void refusesAWeightThatIsNone(String weight) {
    Dataset<Row> rows = rows(2, "id", "id").withColumn("w", expr(weight));
    assertThatThrownBy(() -> evaluator().setWeightCol("w").evaluate(rows))
        .hasMessageContaining("Give every row a weight");
  }

  private static double[] scores(QaLabelMetrics metrics) {
    return new double[] {metrics.nmi(), metrics.ari(), metrics.purity()};
  }

  @Test
  void givesNothingWithoutLabels() {
    assertThat(score(5, "cast(null as string)", "0")).isEmpty();
    assertThatThrownBy(() -> evaluator().evaluate(rows(5, "id", "cast(null as int)")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("labelCol");
  }

  @Test
  void aSavedEvaluatorGivesTheScoreThatItWasSetTo(@TempDir Path folder) throws IOException {
    Dataset<Row> rows = rows(6, "id div 3", "id div 2");
    QaLabelMetrics all = evaluator().getMetrics(rows).orElseThrow();
    String path = folder.resolve("evaluator").toString();
    evaluator().setMetricName("ari").save(path);
    QaLabelEvaluator loaded = QaLabelEvaluator.load(path);
    assertThat(loaded.evaluate(rows)).isEqualTo(all.ari());
    assertThat(loaded.copy(ParamMap.empty()).setMetricName("purity").evaluate(rows))
        .isEqualTo(all.purity());
    assertThat(evaluator().evaluate(rows)).isEqualTo(all.nmi());
  }

  @Test
  void refusesColumnsThatAreMissingOrHoldNoClusters() {
    Dataset<Row> rows = rows(2, "id", "'a'");
    assertThatThrownBy(() -> new QaLabelEvaluator().evaluate(rows))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("Set labelCol");
    assertThatThrownBy(() -> evaluator().evaluate(rows))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("Set predictionCol");
  }
}
