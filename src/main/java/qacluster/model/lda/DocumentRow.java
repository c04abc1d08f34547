package qacluster.model.lda;

import java.util.Arrays;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.kernel.Kernels;

/** The factor ((n_dk + α) / (n_k + V η))^β of each topic, for the document being swept. */
final class DocumentRow {
  final float[] factors;

  /** Each factor with one token fewer, and with one more: a move need not wait for either. */
  final float[] withoutOne;

  private final float[] withOneMore;
  final Corpus corpus;
  final Labels labels;
  private final boolean asCosts;
  private final int[] counts;
  private final long[] totals;
  private final CountFactor[] countFactors;
  private final CountFactor totalFactor;
  private int document = -1;
  private int end;

  /** Takes over {@code totals}. {@code beta} may be {@link CountFactor#COSTS}. */
  DocumentRow(Lda lda, Corpus corpus, Labels labels, long[] totals, double beta) {
    this.corpus = corpus;
    this.labels = labels;
    this.totals = totals;
    int k = lda.k();
    asCosts = beta == CountFactor.COSTS;
    counts = new int[k];

    double vocabularyPrior = lda.vocabulary() * lda.eta();
    double meanTotal = Arrays.stream(totals).average().orElseThrow() + vocabularyPrior;
    countFactors = CountFactor.above(lda.alphas(), beta, corpus.tokens());
    totalFactor = CountFactor.below(vocabularyPrior, meanTotal, beta, k);
    factors = new float[Kernels.stride(k)];
    withoutOne = new float[k];
    withOneMore = new float[k];
    Arrays.fill(factors, asCosts ? Float.POSITIVE_INFINITY : 0);
  }

  /** The token after the current document's last. */
  int end() {
    return end;
  }

  void enterDocumentOf(int token) {
    while (token >= end) {
      end = corpus.end(++document);
    }
    Arrays.fill(counts, 0);
    for (int t = corpus.start(document); t < end; t++) {
      counts[labels.get(t)]++;
    }
    for (int topic = 0; topic < counts.length; topic++) {
      int count = counts[topic];
      long total = totals[topic];
      factors[topic] = factor(topic, count, total);
      withoutOne[topic] = count == 0 ? 0 : factor(topic, count - 1, total - 1);
      withOneMore[topic] = factor(topic, count + 1, total + 1);
    }
  }

  void remove(int topic) {
    withOneMore[topic] = factors[topic];
    factors[topic] = withoutOne[topic];
    // Without a token to take out the factor is never read; the bounds only keep it finite.
    withoutOne[topic] =
        factor(topic, Math.max(--counts[topic] - 1, 0), Math.max(--totals[topic] - 1, 0));
  }

  void add(int topic) {
    withoutOne[topic] = factors[topic];
    factors[topic] = withOneMore[topic];
    withOneMore[topic] = factor(topic, ++counts[topic] + 1, ++totals[topic] + 1);
  }

  private float factor(int topic, int count, long total) {
    float above = countFactors[topic].of(count);
    float below = totalFactor.ofLarge(total);
    return asCosts ? above + below : above * below;
  }
}
