package qacluster.model.lda;

import java.util.Arrays;
import java.util.stream.IntStream;
import qacluster.model.ConditionalCosts;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;

/** The costs of a token, −log((n_dk + α)(n_wk + η) / (n_k + V η)), as the sum of two rows. */
final class TokenCosts implements ConditionalCosts {
  private static final int REMEMBERED = 4096;
  private static final int REMEMBERED_PER_TOPIC = 128;

  private final Corpus corpus;
  private final Labels labels;
  private final int k;
  private final int[] counts;
  private final long[] totals;
  private final int[] inDocument;
  private final CountCosts ofWord;
  private final CountCosts ofTotal;
  private final CountCosts[] ofDocument;

  /**
   * Rows are not padded: a kernel reads on into the next, and the document's padding cancels that.
   */
  private final float[] wordCosts;

  private final float[] documentCosts;

  /** Those of a document without tokens. */
  private final float[] priorCosts;

  private int document = -1;
  private int end;

  /** Keeps {@code counts} current. */
  TokenCosts(Lda lda, Corpus corpus, Labels labels, int[] counts) {
    this.corpus = corpus;
    this.labels = labels;
    this.counts = counts;
    k = lda.k();
    totals = WordCounts.totals(counts, k);
    inDocument = new int[k];
    double vocabularyPrior = lda.vocabulary() * lda.eta();
    int slots = Math.min(REMEMBERED, 1 + corpus.tokens());
    ofWord = new CountCosts(lda.eta(), 1, slots);
    ofTotal =
        new CountCosts(
            vocabularyPrior,
            Arrays.stream(totals).average().orElseThrow() + vocabularyPrior,
            16 * slots);
    ofDocument =
        Arrays.stream(lda.alphas())
            .mapToObj(alpha -> new CountCosts(alpha, 1, REMEMBERED_PER_TOPIC))
            .toArray(CountCosts[]::new);
    wordCosts = new float[counts.length + Kernels.LANES];
    for (int cell = 0; cell < counts.length; cell++) {
      wordCosts[cell] = ofWord.of(counts[cell]);
    }
    priorCosts = new float[Kernels.stride(k)];
    Arrays.fill(priorCosts, Float.POSITIVE_INFINITY);
    documentCosts = priorCosts.clone();
    IntStream.range(0, k).forEach(topic -> change(topic, 0));
  }

  @Override
  public void costs(int token, int own, float[] out) {
    if (token >= end) {
      enterDocumentOf(token);
    }
    int row = corpus.words()[token] * k;
    Kernels.BEST.sum(documentCosts, 0, wordCosts, row, out);
    out[own] = cost(own, inDocument[own] - 1, totals[own] - 1) + ofWord.of(counts[row + own] - 1);
  }

  private void enterDocumentOf(int token) {
    while (token >= end) {
      end = corpus.end(++document);
    }
    Arrays.fill(inDocument, 0);
    System.arraycopy(priorCosts, 0, documentCosts, 0, k);
    for (int t = corpus.start(document); t < end; t++) {
      int topic = labels.get(t);
      documentCosts[topic] = cost(topic, ++inDocument[topic], totals[topic]);
    }
  }

  @Override
  public void move(int token, int from, int to) {
    int row = corpus.words()[token] * k;
    wordCosts[row + from] = ofWord.of(--counts[row + from]);
    wordCosts[row + to] = ofWord.of(++counts[row + to]);
    change(from, -1);
    change(to, 1);
  }

  private void change(int topic, int step) {
    documentCosts[topic] = cost(topic, inDocument[topic] += step, totals[topic] += step);
    priorCosts[topic] = cost(topic, 0, totals[topic]);
  }

  private float cost(int topic, int count, long total) {
    return ofDocument[topic].of(count) - ofTotal.of(total);
  }
}
