package qacluster.model.lda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import qacluster.model.Corpus;

class TopicFoldInTest {
  /** With one token a document, both passes draw from α × the word's probability in each topic. */
  @Test
  void aLoneTokenIsDrawnFromItsPosterior() {
    int[] counts = {30, 10, 0, 10, 70, 20};
    Lda lda = new Lda(3, 2, Concentration.fixed(0.3), Concentration.fixed(1));
    Corpus corpus = Corpus.of(Collections.nCopies(40_000, new int[] {0}));
    int[] labels = TopicFoldIn.labels(lda, corpus, counts, new SplittableRandom(1)).toArray();
    double[] weights = {31 / 42.0, 11 / 82.0, 1 / 22.0};
    for (int topic = 0; topic < 3; topic++) {
      int wanted = topic;
      assertThat(Arrays.stream(labels).filter(label -> label == wanted).count() / 40_000.0)
          .isCloseTo(weights[topic] / Arrays.stream(weights).sum(), within(0.006));
    }
  }
}
