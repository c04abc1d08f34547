package qacluster.anneal.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.ml.QaLda;
import qacluster.ml.QaLdaModel;
import qacluster.model.Labels;

class TopicGraftsTest {
  private static final int K = 24;
  private static final int WORDS_PER_TOPIC = 8;
  private static final int[] TRUTH = Frames.planted(20 * K, K);

  /** Topics {@code first} and the next are joined, and the one after them is doubled. */
  private static Labels flawed(int first) {
    return Labels.of(K, TRUTH)
        .replaced(
            i ->
                TRUTH[i] == first + 1
                    ? first
                    : TRUTH[i] == first + 2 && i < 10 * K ? first + 1 : TRUTH[i]);
  }

  @Test
  void theFirstProposalMendsTheBaseThoughEveryDonorIsFlawed() {
    List<Labels> slots = Stream.of(3, 7, 12, 18).map(TopicGraftsTest::flawed).toList();
    LabelEdit graft =
        new TopicGrafts(
                new RingComparison(
                    null,
                    1,
                    slots.stream()
                        .map(donor -> ContingencyTable.of(slots.get(1), donor, K))
                        .toList(),
                    0,
                    false))
            .next(4, new SplittableRandom(1))
            .orElseThrow()
            .edit();
    assertThat(Examples.samePartition(slots.get(1).toArray(), TRUTH)).isFalse();
    assertThat(Examples.samePartition(graft.apply(slots::get).toArray(), TRUTH)).isTrue();
  }

  /** Two topics, each with words of its own. */
  private static Vector document(SplittableRandom random) {
    double[] counts = new double[K * WORDS_PER_TOPIC];
    random
        .ints(2, 0, K)
        .forEach(
            topic ->
                random
                    .ints(30, 0, WORDS_PER_TOPIC)
                    .forEach(word -> counts[topic * WORDS_PER_TOPIC + word]++));
    return Vectors.dense(counts);
  }

  private static long topicsFound(QaLdaModel model) {
    return Stream.of(model.topTerms(WORDS_PER_TOPIC))
        .map(terms -> IntStream.of(terms).map(word -> word / WORDS_PER_TOPIC).distinct().toArray())
        .filter(topics -> topics.length == 1)
        .map(topics -> topics[0])
        .distinct()
        .count();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void graftsRecoverThePlantedTopicsThatAnnealingMisses(int shards) {
    SplittableRandom random = new SplittableRandom(1);
    var rows = Frames.of(Stream.generate(() -> document(random)).limit(600).toList());
    QaLda lda = new QaLda().setK(K).setReplicas(4).setMaxIter(20).setShards(shards);
    QaLdaModel grafted = lda.fit(rows);
    QaLdaModel plain = lda.setMoves("none").fit(rows);
    assertThat(topicsFound(plain)).isLessThan(K);
    assertThat(topicsFound(grafted)).isEqualTo(K);
    assertThat(grafted.summary().energy()).isLessThan(plain.summary().energy());
  }
}
