package qacluster.model;

import java.util.Arrays;
import qacluster.model.kernel.Kernels;

/**
 * The cost of adding a group of tokens to each cluster: −Σ log of each token's probability given
 * the tokens before it.
 */
public final class TokenGroupCosts {
  /** Tokens whose logarithms are summed in floats before the sum moves to doubles. */
  private static final int BATCH = 64;

  private final int k;
  private final int stride;
  private final float vocabularyPrior;
  private final long[] totals;
  private final float[] totalsRow;
  private final float[] ratios;
  private final float[] logs;
  private final double[] costs;
  private int batched;
  private int tokens;

  /** {@code totals} are the tokens in each cluster, and {@code vocabularyPrior} is V η. */
  public TokenGroupCosts(long[] totals, double vocabularyPrior) {
    this.k = totals.length;
    this.stride = Kernels.stride(k);
    this.vocabularyPrior = (float) vocabularyPrior;
    this.totals = totals;
    totalsRow = new float[stride];
    ratios = new float[BATCH * stride];
    logs = new float[stride];
    costs = new double[k];
    for (int c = 0; c < k; c++) {
      totalsRow[c] = (float) totals[c];
    }
  }

  public void changeTotal(int cluster, int change) {
    totals[cluster] += change;
    totalsRow[cluster] = (float) totals[cluster];
  }

  /** Adds a token whose weight is (first + firstShift)(second + secondShift) / (total + V η). */
  public void addToken(
      float[] first,
      int firstAt,
      float firstShift,
      float[] second,
      int secondAt,
      float secondShift) {
    Kernels.BEST.ratio(
        first,
        firstAt,
        firstShift,
        second,
        secondAt,
        secondShift,
        totalsRow,
        vocabularyPrior + tokens++,
        ratios,
        batched++ * stride);
    if (batched == BATCH) {
      flush();
    }
  }

  public void addCost(int cluster, double cost) {
    costs[cluster] += cost;
  }

  /** Writes the costs, less that of {@code own} to keep their precision, and starts a new group. */
  public void finish(int own, float[] out) {
    flush();
    double reference = costs[own];
    for (int c = 0; c < k; c++) {
      out[c] = (float) (costs[c] - reference);
      costs[c] = 0;
    }
    Arrays.fill(out, k, stride, Float.POSITIVE_INFINITY);
    tokens = 0;
  }

  private void flush() {
    Kernels.BEST.sumOfLogs(ratios, 0, batched, logs);
    for (int c = 0; c < k; c++) {
      costs[c] -= logs[c];
    }
    batched = 0;
  }
}
