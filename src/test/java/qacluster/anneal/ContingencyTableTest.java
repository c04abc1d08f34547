package qacluster.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.anneal.sweep.NeighbourCouplingTest;
import qacluster.model.Labels;

class ContingencyTableTest {
  /** Few items are sorted into their cells, and many are counted. */
  @ParameterizedTest
  @CsvSource({"500,4", "30,40", "300,300"})
  void sparseTablesAgreeWithPlainCounting(int items, int k) {
    SplittableRandom random = new SplittableRandom(k);
    Labels rows = Labels.random(items, k, random);
    Labels columns = Labels.random(items, k, random);
    int[][] plain = new int[k][k];
    IntStream.range(0, items).forEach(item -> plain[rows.get(item)][columns.get(item)]++);
    ContingencyTable table = ContingencyTable.of(rows, columns, k);
    ContingencyTable symmetric = table.plus(table.transposed());
    for (int row = 0; row < k; row++) {
      int own = row;
      assertThat(IntStream.range(0, k).map(column -> (int) table.get(own, column)).toArray())
          .isEqualTo(plain[row]);
      assertThat(IntStream.range(0, k))
          .allMatch(
              column -> symmetric.get(own, column) == plain[own][column] + plain[column][own]);
    }
    assertThat(table.purity())
        .isEqualTo((double) NeighbourCouplingTest.purity(rows, columns, k) / items);
  }

  @Test
  void twoThousandRenamedClustersAreMatchedThroughNoise() {
    int k = 2000;
    SplittableRandom random = new SplittableRandom(1);
    Labels rows = Labels.of(k, IntStream.range(0, 20 * k).map(item -> item % k).toArray());
    Labels columns =
        rows.replaced(item -> item < 8 * k ? random.nextInt(k) : rows.get(item) * 7 % k);
    assertThat(HungarianMatching.columnsOfRows(ContingencyTable.of(rows, columns, k)))
        .isEqualTo(IntStream.range(0, k).map(row -> row * 7 % k).toArray());
  }

  @Test
  void cellsMayHoldBillions() {
    int most = Integer.MAX_VALUE;
    ContingencyTable part = ContingencyTable.ofCells(2, new int[] {3, most, most, most - 1});
    ContingencyTable all = part.plus(part).plus(part);
    assertThat(all.transposed().get(1, 0)).isEqualTo(3L * most);
    assertThat(all.rowLeaders()).containsExactly(1, 0);
    assertThat(HungarianMatching.columnsOfRows(all)).containsExactly(1, 0);
    assertThat(all.purity()).isEqualTo(part.purity(), within(1e-12));
  }
}
