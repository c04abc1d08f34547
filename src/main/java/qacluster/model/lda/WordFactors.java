package qacluster.model.lda;

import java.util.Arrays;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;

/** (n_wk + η) / (n_k + V η) for one word and each topic. */
final class WordFactors {
  private final int[] counts;
  private final int k;
  private final float eta;

  /** n_k + V η. */
  private final double[] totals;

  /** Their inverses, and 0 beyond k, where a kernel reads on into the next word's counts. */
  private final float[] scales;

  /** Keeps {@code counts} current. */
  WordFactors(Lda lda, int[] counts) {
    this.counts = counts;
    k = lda.k();
    eta = (float) lda.eta();
    totals = Arrays.stream(WordCounts.totals(counts, k)).asDoubleStream().toArray();
    scales = new float[Kernels.stride(k)];
    for (int topic = 0; topic < k; topic++) {
      changeTotal(topic, lda.vocabulary() * lda.eta());
    }
  }

  private float changeTotal(int topic, double change) {
    float scale = 1 / (float) (totals[topic] += change);
    scales[topic] = scale;
    return scale;
  }

  /** Fills {@code factors} for the word, and returns its row. */
  int enter(int word, float[] factors) {
    int row = word * k;
    if (row + scales.length <= counts.length) {
      Kernels.BEST.scaleCounts(counts, row, eta, scales, factors);
    } else {
      Kernels.BEST.scaleCounts(
          Arrays.copyOfRange(counts, row, row + scales.length), 0, eta, scales, factors);
    }
    return row;
  }

  void change(int row, float[] factors, int topic, int step) {
    factors[topic] = ((counts[row + topic] += step) + eta) * changeTotal(topic, step);
  }
}
