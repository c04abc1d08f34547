package qacluster.model.lda;

import java.util.Arrays;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import qacluster.model.kernel.Kernels;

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

  /** Each thread's beliefs, which are too large to allocate for every document. */
  private static final ThreadLocal<double[]> BELIEFS =
      ThreadLocal.withInitial(() -> new double[1 << 16]);

  /** α plus the expected tokens in each topic. {@code tokens} are sorted. */
  public double[] topicWeights(int[] tokens) {
    int[] runs = new int[tokens.length + 1];
    int words = 0;
    for (int token = 1; token <= tokens.length; token++) {
      if (token == tokens.length || tokens[token] != tokens[token - 1]) {
        runs[++words] = token;
      }
    }
    int width = Kernels.padded(k);
    double[] beliefs = zeros(Math.multiplyExact(words, width));
    double[] priors = Arrays.copyOf(alphas, width);
    double[] weights = priors.clone();
    double[] next = new double[width];
    double[] changes = new double[Kernels.BATCH];
    double[] lanes = new double[Kernels.BATCH];
    for (int round = 0; round < MAX_ROUNDS; round++) {
      for (int word = 0; word < words; word++) {
        int row = tokens[runs[word]] * k;
        // Beyond k, priors of 0 hide the next word's row. The last ones have none.
        boolean last = row + width > topics.length;
        // The first round weighs all words alone, so that their order does not tip the result.
        double total =
            Kernels.BEST.weigh(
                round == 0 ? priors : weights,
                priors,
                beliefs,
                word * width,
                last ? Arrays.copyOfRange(topics, row, row + width) : topics,
                last ? 0 : row,
                next,
                lanes);
        Kernels.BEST.adopt(
            next, 1 / total, runs[word + 1] - runs[word], beliefs, word * width, weights, changes);
      }
      if (StatUtils.sum(changes) <= SETTLED * tokens.length) {
        break;
      }
      Arrays.fill(changes, 0);
    }
    return Arrays.copyOf(weights, k);
  }

  private static double[] zeros(int length) {
    double[] kept = BELIEFS.get();
    if (length > kept.length) {
      return new double[length];
    }
    Arrays.fill(kept, 0, length, 0);
    return kept;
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
