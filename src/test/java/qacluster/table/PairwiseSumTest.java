package qacluster.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.junit.jupiter.api.Test;

class PairwiseSumTest {
  private static String sum(List<String> terms) {
    return PairwiseSum.of(terms.iterator(), (earlier, later) -> "(" + earlier + later + ")");
  }

  @Test
  void theTermsFormABinaryTree() {
    assertThat(sum(List.of("abcdefg".split("")))).isEqualTo("(((ab)(cd))((ef)g))");
  }

  @Test
  void alignedRunsMayBeAddedUpFirst() {
    for (int count = 1; count < 70; count++) {
      List<String> terms = IntStream.range(0, count).mapToObj(term -> term + ",").toList();
      for (int run = 1; run <= 64; run *= 2) {
        assertThat(sum(ListUtils.partition(terms, run).stream().map(PairwiseSumTest::sum).toList()))
            .isEqualTo(sum(terms));
      }
    }
  }
}
