package qacluster.anneal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;

class RareProposalTest {
  private static final int LENGTH = 40;
  private static final int WORDS_PER_TOPIC = 4;
  private static final int VOCABULARY = 5000;
  private static final int K = 4;
  private static final int IDLE = K - 1;

  private final SplittableRandom random = new SplittableRandom(1);

  /** The documents take these topics in turn. */
  private List<int[]> documents(int count, int... topics) {
    return IntStream.range(0, count)
        .map(document -> topics[document % topics.length] * WORDS_PER_TOPIC)
        .mapToObj(first -> random.ints(LENGTH, first, first + WORDS_PER_TOPIC).toArray())
        .toList();
  }

  private static Corpus joined(List<int[]> first, List<int[]> second) {
    return Corpus.of(Stream.concat(first.stream(), second.stream()).toList());
  }

  /** Two rare topics share a label, while another label has next to no tokens. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, LENGTH / 2})
  void aLabelThatHoldsLessThanARowGoesToARareCluster(int strayTokens) {
    List<int[]> common = documents(400, 0, 1);
    List<int[]> rare = documents(10, 2, 3);
    int strayWord = K * WORDS_PER_TOPIC;
    Arrays.fill(common.get(common.size() - 1), 0, strayTokens, strayWord);
    Corpus all = joined(common, rare);
    Labels labels =
        Labels.of(
            K,
            Arrays.stream(all.words())
                .map(word -> word == strayWord ? IDLE : Math.min(2, word / WORDS_PER_TOPIC))
                .toArray());
    Lda model = new Lda(K, VOCABULARY, Concentration.fixed(0.01), Concentration.fixed(0.01));
    List<int[]> usual = common.subList(0, 40);

    RareClusters.Proposal proposal =
        new RareClusters<>(model)
            .propose(
                model.statistics(all, labels),
                all.documents(),
                new RareClusters.Rows<>(Corpus.of(usual), 10),
                new RareClusters.Rows<>(Corpus.of(rare), 1),
                factors -> joined(usual, rare))
            .orElseThrow();

    int[] truth = Arrays.stream(Corpus.of(rare).words()).map(w -> w / WORDS_PER_TOPIC).toArray();
    assertThat(Examples.samePartition(proposal.labels(), truth)).isTrue();
    assertThat(proposal.labels()).containsOnly(2, IDLE);
  }
}
