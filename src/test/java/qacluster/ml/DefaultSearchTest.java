package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;

class DefaultSearchTest {
  private static Dataset<Row> points(int rows) {
    return LocalSpark.session()
        .range(0, rows, 1, 2)
        .selectExpr("transform(sequence(1, 64), i -> float(hash(id, i))) as features");
  }

  /** With 1,000 clusters the default search also differs in weighing only a shortlist. */
  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void aSlowPlanComparesItselfWithTheDefaultOne(int k) {
    Dataset<Row> rows = points(60_000);
    QaPlan byDefault = new QaKMeans().setK(k).plan(rows);

    QaPlan slow = new QaKMeans().setK(k).setMaxIter(200).plan(rows);

    assertThat(slow.toString())
        .contains(
            "about " + Math.round(slow.seconds() / byDefault.seconds()) + " times slower",
            "Without `maxIter`, ");
    assertThat(byDefault.toString()).doesNotContain("slower");
  }

  /** 1,600 sweeps, against four replicas for a quarter of 130 sweeps and two for the rest: 325. */
  @Test
  void aTopicModelThatKeepsItsMaxIterFromMllibIsWarned() {
    Dataset<Row> counts =
        LocalSpark.session()
            .range(0, 2000, 1, 2)
            .selectExpr(
                "transform(sequence(1, 100), i -> double(pmod(hash(id, i), 20))) as features");

    assertThat(new QaLda().setK(50).setMaxIter(100).plan(counts).toString())
        .containsPattern("about [45] times slower");
  }

  @Test
  void aSmallFitAndAChosenEffortGetNoRemark() {
    assertThat(new QaKMeans().setK(3).setMaxIter(200).plan(points(100)).slowdown()).isEmpty();
    assertThat(new QaKMeans().setK(100).setEffort("thorough").plan(points(60_000)).slowdown())
        .isEmpty();
  }
}
