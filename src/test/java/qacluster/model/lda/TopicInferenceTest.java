package qacluster.model.lda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicInferenceTest {
  private static final int WORDS = 12;

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 8, 9, 50})
  void sharesAreThoseOfPlainIteration(int k) {
    SplittableRandom random = new SplittableRandom(k);
    double[] topics = random.doubles((long) WORDS * k).toArray();
    double[] alphas = random.doubles(k, 1, 2).toArray();
    TopicInference inference = new TopicInference(topics, k, alphas);
    for (int length : new int[] {40, 1, 0, 25}) {
      int[] tokens = random.ints(length, 0, WORDS).sorted().toArray();
      assertThat(inference.topicWeights(tokens))
          .containsExactly(plain(topics, alphas, tokens), within(5e-3));
    }
  }

  /** CVB0 token by token, until long after it has settled. */
  private static double[] plain(double[] topics, double[] alphas, int[] tokens) {
    int k = alphas.length;
    double[] weights = alphas.clone();
    double[][] beliefs = new double[tokens.length][k];
    for (int step = 0; step < 500 * tokens.length; step++) {
      double[] belief = beliefs[step % tokens.length];
      int word = tokens[step % tokens.length];
      Arrays.setAll(weights, topic -> weights[topic] - belief[topic]);
      Arrays.setAll(belief, topic -> weights[topic] * topics[word * k + topic]);
      double total = Arrays.stream(belief).sum();
      Arrays.setAll(belief, topic -> belief[topic] / total);
      Arrays.setAll(weights, topic -> weights[topic] + belief[topic]);
    }
    return weights;
  }
}
