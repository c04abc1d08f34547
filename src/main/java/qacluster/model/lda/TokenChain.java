package qacluster.model.lda;

import java.util.Arrays;
import qacluster.model.Chain;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.ProductChain;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;

/**
 * The collapsed conditional of a token, ((n_dk + α)(n_wk + η) / (n_k + V η))^β, kept as a row for
 * the current document times a row for each word. As a {@link Chain}, the same rows hold negative
 * logarithms and are added.
 */
final class TokenChain implements Chain, ProductChain {
  /** In place of an inverse temperature: keep costs. */
  static final double COSTS = 0;

  private final Corpus corpus;
  private final int[] words;
  private final Labels labels;
  private final int k;
  private final int stride;
  private final boolean asCosts;
  private final int[] wordCounts;
  private final int[] documentCounts;
  private final long[] totals;
  private final CountFactor documentFactor;
  private final CountFactor wordFactor;
  private final CountFactor totalFactor;
  private final float[] documentRow;

  /** What {@link #documentRow} would hold with one token fewer in each topic. */
  private final float[] documentRowWithoutOne;

  private final float[] wordRows;
  private int document = -1;
  private int documentEnd;
  private int word;

  TokenChain(Lda lda, Corpus corpus, Labels labels, int[] wordCounts, double beta) {
    this.corpus = corpus;
    this.words = corpus.words();
    this.labels = labels;
    this.wordCounts = wordCounts;
    k = lda.k();
    stride = Kernels.stride(k);
    asCosts = beta == COSTS;
    documentCounts = new int[k];
    totals = WordCounts.totals(wordCounts, k);
    double power = asCosts ? 1 : beta;
    double vocabularyPrior = lda.vocabulary() * lda.eta();
    double meanTotal = Arrays.stream(totals).average().orElseThrow() + vocabularyPrior;
    documentFactor = new CountFactor(lda.alpha(), 1, power, asCosts, 2048);
    wordFactor = new CountFactor(lda.eta(), 1, power, asCosts, 8192);
    totalFactor =
        new CountFactor(vocabularyPrior, meanTotal, -power, asCosts, 512 * Math.min(k, 128));
    documentRow = new float[stride];
    documentRowWithoutOne = new float[k];
    Arrays.fill(documentRow, asCosts ? Float.POSITIVE_INFINITY : 0);
    wordRows = new float[lda.vocabulary() * stride];
    for (int from = 0, to = 0; from < wordCounts.length; from += k, to += stride) {
      for (int topic = 0; topic < k; topic++) {
        wordRows[to + topic] = wordFactor.of(wordCounts[from + topic]);
      }
    }
  }

  @Override
  public float weigh(int token, int own) {
    if (token >= documentEnd) {
      enterDocumentOf(token);
    }
    word = words[token];
    return combine(documentRowWithoutOne[own], wordFactor.of(wordCounts[word * k + own] - 1));
  }

  @Override
  public void costs(int token, int own, float[] out) {
    float ownCost = weigh(token, own);
    Kernels.BEST.sum(documentRow, 0, wordRows, secondRowAt(), out);
    out[own] = ownCost;
  }

  @Override
  public float[] firstRow() {
    return documentRow;
  }

  @Override
  public float[] secondRows() {
    return wordRows;
  }

  @Override
  public int secondRowAt() {
    return word * stride;
  }

  @Override
  public void move(int token, int from, int to) {
    wordRows[word * stride + from] = wordFactor.of(--wordCounts[word * k + from]);
    wordRows[word * stride + to] = wordFactor.of(++wordCounts[word * k + to]);
    documentCounts[from]--;
    totals[from]--;
    documentRow[from] = documentRowWithoutOne[from];
    documentRowWithoutOne[from] = documentEntry(from, 1);
    documentCounts[to]++;
    totals[to]++;
    documentRowWithoutOne[to] = documentRow[to];
    documentRow[to] = documentEntry(to, 0);
  }

  private void enterDocumentOf(int token) {
    while (token >= documentEnd) {
      documentEnd = corpus.end(++document);
    }
    Arrays.fill(documentCounts, 0);
    for (int t = corpus.start(document); t < documentEnd; t++) {
      documentCounts[labels.get(t)]++;
    }
    for (int topic = 0; topic < k; topic++) {
      documentRow[topic] = documentEntry(topic, 0);
      documentRowWithoutOne[topic] = documentEntry(topic, 1);
    }
  }

  /** An entry without a token that is not there is never read; the bounds only keep it finite. */
  private float documentEntry(int topic, int without) {
    return combine(
        documentFactor.of(Math.max(documentCounts[topic] - without, 0)),
        totalFactor.of(Math.max(totals[topic] - without, 0)));
  }

  private float combine(float first, float second) {
    return asCosts ? first + second : first * second;
  }
}
