package qacluster.prepare.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

class CollocationsTest {
  private static final Set<String> STOP_WORDS = Set.of("of", "the");

  /** Each document has a few of the terms among many random words. */
  private static List<String[]> documents(int count, String... terms) {
    SplittableRandom random = new SplittableRandom(count);
    return Stream.generate(
            () ->
                IntStream.range(0, 40)
                    .mapToObj(
                        at ->
                            at % 10 == 0
                                ? terms[random.nextInt(terms.length)]
                                : at % 3 == 0 ? "the" : "w" + random.nextInt(200))
                    .collect(Collectors.joining(" "))
                    .split(" ", -1))
        .limit(count)
        .toList();
  }

  @Test
  void plantedPhrasesAreFoundAndNoOthers() {
    String[] terms = {
      "prime minister",
      "bank of england",
      "state of the union",
      "federal reserve board",
      "the end",
      "prime"
    };
    assertThat(Collocations.find(documents(300, terms), STOP_WORDS, 2))
        .contains(Arrays.copyOf(terms, 4))
        .isSubsetOf(ArrayUtils.addAll(Arrays.copyOf(terms, 4), "federal reserve", "reserve board"));
  }

  @Test
  void aPairOfOneDocumentIsNoPhrase() {
    List<String[]> documents = new ArrayList<>(documents(100, "w1"));
    documents.add("ada byron w1 ada byron w2 ada byron w3 ada byron w4 ada byron".split(" "));
    assertThat(Collocations.find(documents, STOP_WORDS, 1)).containsExactly("ada byron");
    assertThat(Collocations.find(documents, STOP_WORDS, 2)).isEmpty();
    assertThat(Collocations.find(List.of(), STOP_WORDS, 1)).isEmpty();
  }

  @Test
  void theLongestPhraseWinsAndAnUnfinishedOneLosesNoWord() {
    PhraseJoiner joiner =
        new PhraseJoiner(List.of("new york", "new york stock exchange", "bank of england"));
    assertThat(joiner.apply("new new york stock exchange new york stock bank of".split(" ")))
        .containsExactly("new", "new york stock exchange", "new york", "stock", "bank", "of");
  }
}
