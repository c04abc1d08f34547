package qacluster.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.anneal.ContingencyTable;

class LabelsTest {
  @ParameterizedTest
  @ValueSource(ints = {256, 257, 32_769, 65_536, 65_537, 100_000})
  void labelsAndTheirTablesHoldEveryCluster(int k) {
    int[] values = {k - 1, 0, k / 2, k - 1, 255};
    Labels labels = new Labels(Labels.of(k, values).bytes(), k);
    assertThat(labels.toArray()).isEqualTo(values);
    ContingencyTable table = ContingencyTable.of(labels, Labels.of(k, 1, k - 1, 1, 1, 1), k);
    assertThat(table.plus(table).get(k - 1, 1)).isEqualTo(k == 256 ? 6 : 4);
    assertThat(table.transposed().get(k - 1, 0)).isEqualTo(1);
  }
}
