package qacluster.prepare.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoilerplateTest {
  private static final String FOOTER =
      "please think of the trees before you print this message or its attachments";

  private final SplittableRandom random = new SplittableRandom(1);

  private String words(int count) {
    return random.ints(count, 0, 50).mapToObj(word -> "w" + word).collect(Collectors.joining(" "));
  }

  private static List<String> found(int count, IntFunction<String> document) {
    return Boilerplate.find(
        IntStream.range(0, count)
            .mapToObj(document)
            .distinct()
            .map(text -> text.split(" "))
            .toList());
  }

  @Test
  void aPassageIsFoundWhereverItStands() {
    assertThat(
            found(
                90,
                d ->
                    d % 3 > 0
                        ? words(20)
                        : d % 2 == 0
                            ? FOOTER + " " + words(4)
                            : words(2) + " " + FOOTER + " " + words(9)))
        .containsExactly(FOOTER);
  }

  @Test
  void aPassageOfFewDocumentsStays() {
    assertThat(found(90, d -> words(20) + (d < 9 ? " " + FOOTER : ""))).isEmpty();
    assertThat(found(3000, d -> words(20) + (d < 25 ? " " + FOOTER : ""))).isEmpty();
  }

  @Test
  void theLinesOfALogStayWithOrWithoutTheirVariableParts() {
    assertThat(found(90, d -> FOOTER)).isEmpty();
    assertThat(found(90, d -> words(1) + " " + FOOTER + " " + words(1))).isEmpty();
    assertThat(found(90, d -> FOOTER + " job" + d + " task" + d + " try" + d + " " + words(1)))
        .isEmpty();
  }

  @Test
  void aTableWithoutItsNumbersStays() {
    assertThat(found(90, d -> words(5) + " shr cts vs cts net mln vs mln revs mln vs mln"))
        .isEmpty();
  }

  @Test
  void aDocumentLosesPartsOfAPassageTooButNeverAllItsWords() {
    Passages passages = new Passages(List.of(FOOTER));
    assertThat(passages.apply(("hello " + FOOTER.replace(" attachments", "") + " bye").split(" ")))
        .containsExactly("hello", "bye");
    assertThat(passages.apply("think of the trees".split(" "))).hasSize(4);
    assertThat(passages.apply(FOOTER.split(" "))).containsExactly(FOOTER.split(" "));
  }
}
