package qacluster.model.lda;

import qacluster.model.kernel.Kernels;

/**
 * The factor (n_wk + η)^β of every topic, in a row for each word. Rows are not padded, to spare the
 * cache: a kernel reads on into the next, and the document's padding cancels that.
 */
final class WordRows {
  final float[] factors;
  private final int k;
  private final int[] counts;
  private final CountFactor factor;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private int fetched;

  /** Keeps {@code counts} current. */
  WordRows(int k, int[] counts, CountFactor factor) {
    this.k = k;
    this.counts = counts;
    this.factor = factor;
    factors = new float[counts.length + Kernels.LANES];
    for (int cell = 0; cell < counts.length; cell++) {
      factors[cell] = factor.of(counts[cell]);
    }
  }

  int rowAt(int word) {
    return word * k;
  }

  /** Reads from each cache line of some tokens' rows, so that their misses overlap. */
  void prefetch(int[] words, int first, int end) {
    int sum = 0;
    for (int token = first; token < end; token++) {
      int row = rowAt(words[token]);
      sum += touch(row) + touch(row + k - 1);
      // Between the ends of a short row there is too little to repay a branch.
      if (k > 2 * Kernels.LANES && (token == first || words[token] != words[token - 1])) {
        for (int cell = row + Kernels.LANES; cell < row + k; cell += Kernels.LANES) {
          sum += touch(cell);
        }
      }
    }
    fetched = sum;
  }

  /** The same for a reader of the factors alone. */
  void prefetchFactors(int[] words, int first, int end) {
    int sum = 0;
    for (int token = first; token < end; token++) {
      for (int cell = rowAt(words[token]), last = cell + k + Kernels.LANES - 1;
          cell < last;
          cell += Kernels.LANES) {
        sum += Float.floatToRawIntBits(factors[cell]);
      }
    }
    fetched = sum;
  }

  private int touch(int cell) {
    return counts[cell] + Float.floatToRawIntBits(factors[cell]);
  }

  float withoutOne(int cell) {
    return factor.of(counts[cell] - 1);
  }

  void change(int cell, int step) {
    factors[cell] = factor.of(counts[cell] += step);
  }
}
