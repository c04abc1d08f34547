package qacluster.model;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import qacluster.model.kernel.Kernels;

/** The table of words by clusters that the text models share, stored word by word. */
public final class WordCounts {
  private static final int TABLED_LOGS = 4096;

  private WordCounts() {}

  /** Tokens in each cluster. */
  public static long[] totals(int[] counts, int k) {
    long[] totals = new long[k];
    for (int at = 0; at < counts.length; at += k) {
      for (int c = 0; c < k; c++) {
        totals[c] += counts[at + c];
      }
    }
    return totals;
  }

  public static DirichletMultinomial tally(int[] counts, double eta) {
    DirichletMultinomial cells = new DirichletMultinomial(eta);
    for (int count : counts) {
      if (count > 0) {
        cells.add(count);
      }
    }
    return cells;
  }

  /** −log p(w | labels) with each cluster's word distribution integrated over Dirichlet(eta). */
  public static double energy(int[] counts, int k, double eta) {
    int vocabulary = counts.length / k;
    double energy = -tally(counts, eta).logRisingSum();
    for (long total : totals(counts, k)) {
      energy += DirichletMultinomial.logRising(vocabulary * eta, (double) total);
    }
    return energy;
  }

  /** The table as padded rows of floats, for the kernels. */
  public static float[] toRows(int[] counts, int k) {
    int stride = Kernels.stride(k);
    float[] rows = new float[counts.length / k * stride];
    for (int from = 0, to = 0; from < counts.length; from += k, to += stride) {
      for (int c = 0; c < k; c++) {
        rows[to + c] = counts[from + c];
      }
    }
    return rows;
  }

  /** −log p of each token's word in the cluster that {@code clusterOfToken} gives it. */
  public static float[] surprises(
      int[] words, IntUnaryOperator clusterOfToken, int[] counts, int k, double eta) {
    int vocabulary = counts.length / k;
    double[] logTotals =
        Arrays.stream(totals(counts, k))
            .mapToDouble(total -> Math.log((double) total + vocabulary * eta))
            .toArray();
    double[] logCounts =
        IntStream.range(0, TABLED_LOGS).mapToDouble(count -> Math.log(count + eta)).toArray();
    float[] surprises = new float[words.length];
    for (int token = 0; token < words.length; token++) {
      int cluster = clusterOfToken.applyAsInt(token);
      int count = counts[words[token] * k + cluster];
      surprises[token] =
          (float)
              (logTotals[cluster]
                  - (count < TABLED_LOGS ? logCounts[count] : Math.log(count + eta)));
    }
    return surprises;
  }
}
