package qacluster.report.summary;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointSumsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 50, 99})
  void rowsOfOneIdAreSampledApartWhicheverColumnDiffers(int column) {
    PointSums sums =
        new PointSums(
            new ClusterRanking(new long[] {100_000}),
            new PointSums.Views((features, encoded) -> features.toArray(), 100));
    for (int row = 0; row < 100_000; row++) {
      Vector point = Vectors.sparse(100, new int[] {column}, new double[] {row});
      sums.add(
          new MemberRow(
              RowFactory.create("same", 0, null, null, null, point, null, null, null), ""));
    }
    assertThat(sums.candidates.size()).isBetween(19_000, 21_000);
  }
}
