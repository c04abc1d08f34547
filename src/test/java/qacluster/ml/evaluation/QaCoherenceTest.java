package qacluster.ml.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import qacluster.report.Pages;

class QaCoherenceTest {
  @Test
  void matchesPairsWorkedByHand() {
    List<Vector> documents =
        List.of(
            Vectors.dense(3, 1, 0, 1, 1, 1, 1),
            Vectors.dense(1, 9, 0, 0, 1, 1, 1).toSparse(),
            Vectors.dense(0, 0, 2, 1, 1, 1, 1),
            Vectors.sparse(7, new int[] {0, 2, 5, 6}, new double[] {0, 1, 1, 1}));
    Dataset<Row> rows = Pages.rows(4, i -> "d" + i, i -> 0, documents::get);
    int[][] topics = {{1, 0}, {0, 2}, {0, 3}, {0, 4}, {5, 6}, {4, 0, 2}, {3}};
    double partial = Math.log(4.0 / 3) / Math.log(2);
    double avoiding = Math.log(2.0 / 3) / Math.log(4);
    assertThat(QaCoherence.npmi(rows, "features", topics))
        .containsExactly(
            new double[] {1, -1, 0, partial, 0, (partial + avoiding - 1) / 3, 0}, within(1e-12));
  }
}
