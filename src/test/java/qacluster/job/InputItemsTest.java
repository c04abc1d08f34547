package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.RoleColumns;

class InputItemsTest extends InputFixture {
  private static final String BASKETS =
      "whole milk,eggs,Tea\neggs\nTea,whole milk\nred wine,eggs,whole milk\nred wine\neggs,red wine\n";
  private static final List<String> LISTS =
      List.of(
          "0|[whole milk, eggs, Tea]",
          "1|[eggs]",
          "2|[Tea, whole milk]",
          "3|[red wine, eggs, whole milk]",
          "4|[red wine]",
          "5|[eggs, red wine]");
  private static final String PADDED =
      BASKETS.replaceAll("(?m)^[^,\n]+$", "$0,").replaceAll("(?m)^[^,\n]+,[^,\n]*$", "$0,");

  static Stream<String> dialects() {
    return Stream.of(
        BASKETS,
        BASKETS.replace(",", ", ").replace("\n", "\r\n"),
        BASKETS.replace(',', ';'),
        BASKETS.replace(',', '\t'),
        BASKETS.replaceAll("[^,\n]+", "\"$0\""),
        "items\n" + BASKETS,
        PADDED,
        "Item 1,Item 2,Item 3\n" + PADDED,
        "0,1,2\n" + PADDED);
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void eachLineIsAListOfWholeItems(String content) {
    Input input = inSmallPartitions(16, () -> documents(write("b.csv", content)));
    assertThat(show(input)).isEqualTo(LISTS);
    assertThat(input.notices()).anyMatch(notice -> notice.contains("is a list of items"));
  }

  @Test
  void kmeansTakesListsOfWordsButNotOfNumbers() {
    Path numbers = write("n.dat", "1 2 3\n2\n3 1\n4 2 1\n4\n2 4\n");
    assertThat(show(documents(numbers))).hasSize(6).startsWith("0|[1, 2, 3]", "1|[2]");
    assertThatThrownBy(() -> pointsOrText(write("n.csv", "1,2,3\n2\n3,1\n4,2,1\n4\n2,4\n")))
        .isInstanceOf(UserError.class);
    assertThat(show(pointsOrText(write("b.csv", BASKETS)))).isEqualTo(LISTS);
  }

  private static Input pointsOrText(Path file) {
    return options(file).read(LocalSpark.session(), Input.Kind.POINTS_OR_TEXT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kind,message\nham,see you\nspam,win, now\nham,yes, no, maybe\nham,ok\nspam,call, today\nham,fine\n",
        "a,b\nb,a\na,c\nc,b\nb,c\nc,a\na,b,c\n"
      })
  void aTableWithFaultsIsStillRefused(String content) {
    assertThatThrownBy(() -> documents(write("t.csv", content)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("--format items");
  }

  @Test
  void theFormatCanBeNamed() {
    Path file = write("b.txt", "wanted\na b,\"c, d\"\n\ne\n\n");
    assertThat(show(documents(file, "--format", "items", "--header", "yes")))
        .containsExactly("0|[a b, c, d]", "1|[]", "2|[e]");
    assertThat(
            show(documents(write("c.txt", "a b\n"), "--format", "items", "--separator", "space")))
        .containsExactly("0|[a, b]");
    assertThatThrownBy(() -> documents(write("d.txt", "a\nb,\"c\n"), "--format", "items"))
        .hasMessageContaining("line 2: a quote is never closed");
    assertThatThrownBy(() -> points(file, "--format", "items"))
        .hasMessageContaining("--format items needs --model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"new.csv", "new.txt"})
  void afterAFitOnListsAFewLinesOfOneLengthAreListsToo(String name) {
    RoleColumns fitted = documents(write("b.csv", BASKETS)).roles();
    InputOptions next = options(write(name, "eggs,Tea\nred wine,eggs\n"));
    next.inherit(new ReadingRecord(fitted, Map.of()));
    assertThat(show(next.read(LocalSpark.session(), Input.Kind.DOCUMENTS)))
        .containsExactly("0|[eggs, Tea]", "1|[red wine, eggs]");
  }
}
