package qacluster.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class WordNumbersTest {
  @Test
  void wordsAreNumberedAsAMapDoes() {
    SplittableRandom random = new SplittableRandom(1);
    WordNumbers numbers = new WordNumbers();
    Map<String, Integer> plain = new HashMap<>();
    // Aa and BB have one hash.
    String[] parts = {"Aa", "BB", "é", "𝄞", "a", "\0", "\u007f"};
    for (int token = 0; token < 20_000; token++) {
      String word =
          random
              .ints(random.nextInt(7), 0, parts.length)
              .mapToObj(part -> parts[part])
              .collect(Collectors.joining());
      plain.putIfAbsent(word, plain.size());
      assertThat(numbers.numberOf(word)).isEqualTo(plain.get(word));
    }
    assertThat(numbers.size()).isEqualTo(plain.size());
    plain.forEach((word, number) -> assertThat(numbers.word(number)).isEqualTo(word));
  }
}
