package qacluster.engine.sharded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacedShardsTest {
  /** A letter is an executor. */
  @ParameterizedTest
  @CsvSource({
    "ab, ab, 8, false",
    "ab, abc, 8, true",
    "'', a, 8, true",
    "ab, ac, 8, true",
    "ab, a, 8, true",
    "ab, '', 8, false",
    "abcde, abcdef, 8, false",
    "ab, abcd, 2, false",
    "abc, ab, 2, false"
  })
  void shardsMoveWhenTheirExecutorLeavesOrManyMoreCouldHelp(
      String placed, String active, int shards, boolean move) {
    assertThat(PlacedShards.isWorthMoving(letters(placed), letters(active), shards))
        .isEqualTo(move);
  }

  private static List<String> letters(String text) {
    return text.chars().mapToObj(Character::toString).toList();
  }
}
