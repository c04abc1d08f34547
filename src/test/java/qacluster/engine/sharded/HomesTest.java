package qacluster.engine.sharded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomesTest {
  /** A letter is an executor, and a dot stands for rows that none holds. */
  @ParameterizedTest
  @CsvSource({
    "ab, ......, ababab",
    "ab, bbaaba, bbaaba",
    "ab, abcabc, abaabb",
    "abd, abcabc, abdabd",
    "abc, abababab, abababcc",
    "abcde, abcdabcdabcdabcdabcdabcd, abcdabcdabcdabcdabcdabcd",
    "abc, ab, ab"
  })
  void rowsMoveOnlyFromAnExecutorThatHasLeftOrHasFarTooMany(
      String executors, String holders, String places) {
    Homes homes = new Homes(List.of(executors.split("")), List.of(holders.split("")));

    homes.rebalance();

    assertThat(IntStream.range(0, places.length()).mapToObj(homes::of))
        .containsExactly(places.split(""));
  }
}
