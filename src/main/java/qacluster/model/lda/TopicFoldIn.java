package qacluster.model.lda;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Weights;

/**
 * First topics for the tokens of documents that a sample's counts do not hold. Each document draws
 * its own under the sample's topics, twice: the first time a token sees only those before it.
 */
final class TopicFoldIn {

  private TopicFoldIn() {}

  static Labels labels(Lda lda, Corpus corpus, int[] counts, SplittableRandom random) {
    int k = lda.k();
    long[] totals = WordCounts.totals(counts, k);
    WordRows rows = new WordRows(k, counts, CountFactor.above(lda.eta(), 1, corpus.tokens()));
    float[] scales = new float[Kernels.stride(k)];
    for (int topic = 0; topic < k; topic++) {
      scales[topic] = (float) (1 / (totals[topic] + lda.vocabulary() * lda.eta()));
    }
    double[] alphas = lda.alphas();
    int[] inDocument = new int[k];
    float[] document = new float[scales.length];
    Weights weights = new Weights(k);
    Labels labels = Labels.zeros(corpus.tokens(), k);
    int[] words = corpus.words();
    for (int d = 0; d < corpus.documents(); d++) {
      Arrays.fill(inDocument, 0);
      for (int topic = 0; topic < k; topic++) {
        document[topic] = (float) alphas[topic];
      }
      rows.prefetchFactors(words, corpus.start(d), corpus.end(d));
      for (int token = corpus.start(d); token < corpus.end(d); token++) {
        Kernels.BEST.product(document, rows.factors, rows.rowAt(words[token]), scales, 0, weights);
        int next = weights.draw(0, 0, random.nextLong());
        document[next] = (float) alphas[next] + ++inDocument[next];
        labels.set(token, next);
      }
      // Most tokens now stay, which is tested first.
      for (int token = corpus.start(d); token < corpus.end(d); token++) {
        int own = labels.get(token);
        int row = rows.rowAt(words[token]);
        float stay =
            ((float) alphas[own] + (inDocument[own] - 1)) * rows.factors[row + own] * scales[own];
        document[own] = 0;
        Kernels.BEST.product(document, rows.factors, row, scales, 0, weights);
        int next = weights.draw(own, stay, random.nextLong());
        document[own] = (float) alphas[own] + --inDocument[own];
        document[next] = (float) alphas[next] + ++inDocument[next];
        labels.set(token, next);
      }
    }
    return labels;
  }
}
