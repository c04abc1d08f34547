package qacluster.model.lda;

import java.util.SplittableRandom;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.kernel.Kernels;

/**
 * First topics for the tokens of documents that a sample's counts do not hold. Each document draws
 * its own under the sample's topics, twice: the first time a token sees only those before it.
 */
final class TopicFoldIn {
  private static final int PASSES = 2;

  private TopicFoldIn() {}

  static Labels labels(Lda lda, Corpus corpus, int[] counts, SplittableRandom random) {
    int k = lda.k();
    DocumentBlock block = new DocumentBlock(corpus, lda.vocabulary(), k);
    DocumentFactors documents = new DocumentFactors(lda, block.capacity());
    WordFactors words = new WordFactors(lda, counts);
    float[] factors = new float[Kernels.stride(k)];
    ExponentialRaceSampler race =
        new ExponentialRaceSampler(k, 1, (long) PASSES * corpus.tokens(), random);
    Labels labels = Labels.zeros(corpus.tokens(), k);
    while (block.advance()) {
      documents.clear(block.documents());
      for (int pass = 0; pass < PASSES; pass++) {
        for (int index = 0; index < block.words(); index++) {
          words.enter(block.word(index), factors);
          for (int entry = block.firstEntry(index); entry < block.firstEntry(index + 1); entry++) {
            int row = block.document(entry) * documents.stride;
            if (pass > 0) {
              documents.change(row, labels.get(block.token(entry)), -1);
            }
            race.prepare(1);
            int next = race.winner(factors, documents.factors, row);
            documents.change(row, next, 1);
            labels.set(block.token(entry), next);
          }
        }
      }
    }
    return labels;
  }
}
