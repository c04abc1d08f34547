package qacluster.prepare.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordBreakerTest {
  @Test
  void theShortcutGivesTheWordsOfUnicodesRules() {
    String[] parts =
        ("a bc Def x 1 23 c++ c# é ß 北京 ภาษา \u0301 \uff9e \u200d \u00ad \u0003 \t \r 👍 "
                + IntStream.range('!', 127)
                    .filter(c -> !Character.isLetterOrDigit(c))
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining(" ")))
            .split(" ");
    SplittableRandom random = new SplittableRandom(1);
    WordBreaker breaker = new WordBreaker(true, 3, "");
    for (int round = 0; round < 50_000; round++) {
      String text =
          random
              .ints(8, 0, 2 * parts.length)
              .mapToObj(
                  i -> i < parts.length ? parts[i] : List.of(" ", "\n", "word", "s").get(i % 4))
              .collect(Collectors.joining());
      assertThat(breaker.words(text)).as(text).isEqualTo(breaker.wordsByUnicode(text));
    }
  }
}
