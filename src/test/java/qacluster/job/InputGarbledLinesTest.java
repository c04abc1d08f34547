package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;
import qacluster.input.Input;

class InputGarbledLinesTest extends InputFixture {
  private static final String WESTERN = "café au lait\n";
  private static final String GARBLED = "bank åÔÛ÷åÕ ok\n";

  private Path latin(String name, String content) {
    return write(name, content.getBytes(StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 100_000})
  void aFewAreKeptAndTheFirstIsNamed(int partitionBytes) {
    Path file =
        latin("t.txt", WESTERN.repeat(30) + GARBLED + WESTERN.repeat(30) + "no \u0081 letter\n");
    Input input = inSmallPartitions(partitionBytes, () -> documents(file));
    assertThat(show(input)).hasSize(62).contains("0|café au lait", "30|" + GARBLED.strip());
    assertThat(input.notices())
        .anyMatch(notice -> notice.contains("in 2 lines, first in " + file + ", line 31."));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 100_000})
  void manyAreAnotherCodePage(int partitionBytes) {
    Path file = latin("t.txt", (WESTERN.repeat(9) + GARBLED).repeat(6));
    assertThatThrownBy(() -> inSmallPartitions(partitionBytes, () -> documents(file)))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("t.txt, line 10", "--encoding");
  }

  @Test
  void soIsOneFileOfThemAmongOthers() {
    latin("in/a.txt", WESTERN.repeat(200));
    latin("in/b.txt", WESTERN + GARBLED.repeat(2));
    assertThatThrownBy(() -> documents(folder.resolve("in")))
        .hasMessageContainingAll("b.txt, line 2", "--encoding");
  }

  @Test
  void aHeaderAVocabularyAndANamedEncodingAllowNone() {
    assertThatThrownBy(() -> points(latin("t.csv", "åÔÛ÷å,y\n" + "1,2\n".repeat(99))))
        .hasMessageContainingAll("line 1", "--encoding");
    String words = latin("words", WESTERN.repeat(99) + GARBLED).toString();
    assertThatThrownBy(() -> documents(write("a.ldac", "1 1:2\n"), "--vocabulary", words))
        .hasMessageContainingAll("words, line 100", "--encoding");
    assertThatThrownBy(
            () -> documents(latin("t.txt", "tea\n".repeat(99) + GARBLED), "--encoding", "UTF-8"))
        .hasMessageContainingAll("line 100", "--encoding");
  }
}
