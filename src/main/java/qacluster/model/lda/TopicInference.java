package qacluster.model.lda;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;

/**
 * Deterministic inference for one new document under fixed topics, with expected counts in place of
 * samples (CVB0, Asuncion and others).
 *
 * @param topics the probability of each word in each topic, word by word
 */
public record TopicInference(double[] topics, int k, double[] alphas) {
  private static final int MAX_ROUNDS = 100;

  /** Rounds end when less than this share of the tokens changes topic. */
  private static final double SETTLED = 1e-4;

  /** α plus the expected tokens in each topic. {@code tokens} are sorted. */
  public double[] topicWeights(int[] tokens) {
    int[] runs =
        IntStream.rangeClosed(0, tokens.length)
            .filter(i -> i == 0 || i == tokens.length || tokens[i] != tokens[i - 1])
            .toArray();
    double[][] beliefs = new double[runs.length - 1][k];
    double[] weights = alphas.clone();
    double[] next = new double[k];
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double changed = 0;
      for (int run = 0; run < beliefs.length; run++) {
        double[] belief = beliefs[run];
        for (int topic = 0; topic < k; topic++) {
          // The first round weighs all words alone, so that their order does not tip the result.
          next[topic] =
              round == 0 ? alphas[topic] : Math.max(weights[topic] - belief[topic], alphas[topic]);
        }
        weigh(tokens[runs[run]], next);
        for (int topic = 0; topic < k; topic++) {
          double change = (next[topic] - belief[topic]) * (runs[run + 1] - runs[run]);
          weights[topic] += change;
          changed += Math.abs(change);
          belief[topic] = next[topic];
        }
      }
      if (changed <= SETTLED * tokens.length) {
        break;
      }
    }
    return weights;
  }

  /**
   * Σ log p(token | the tokens before it), each a proper distribution over words. The tokens are
   * shuffled first, since a word's repeats would be easy to predict side by side.
   */
  public double logLikelihood(int[] tokens) {
    int[] order = tokens.clone();
    MathArrays.shuffle(order, new Well512a(Arrays.hashCode(tokens)));
    double[] weights = alphas.clone();
    double[] belief = new double[k];
    double alphaSum = Arrays.stream(alphas).sum();
    double logLikelihood = 0;
    for (int seen = 0; seen < order.length; seen++) {
      System.arraycopy(weights, 0, belief, 0, k);
      logLikelihood += Math.log(weigh(order[seen], belief) / (alphaSum + seen));
      for (int topic = 0; topic < k; topic++) {
        weights[topic] += belief[topic];
      }
    }
    return logLikelihood;
  }

  /** Turns topic weights into the word's posterior over topics, and returns the normalizer. */
  private double weigh(int word, double[] weights) {
    double total = 0;
    for (int topic = 0; topic < k; topic++) {
      weights[topic] *= topics[word * k + topic];
      total += weights[topic];
    }
    for (int topic = 0; topic < k; topic++) {
      weights[topic] /= total;
    }
    return total;
  }
}
