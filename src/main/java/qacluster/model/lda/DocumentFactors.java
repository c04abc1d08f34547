package qacluster.model.lda;

import java.util.Arrays;
import qacluster.model.Labels;
import qacluster.model.kernel.Kernels;

/** n_dk + α for each document of a block and each topic. */
final class DocumentFactors {
  final float[] factors;
  final int stride;
  private final int[] counts;
  private final float[] alphas;

  DocumentFactors(Lda lda, int documents) {
    stride = Kernels.stride(lda.k());
    factors = new float[documents * stride];
    counts = new int[factors.length];
    double[] priors = lda.alphas();
    alphas = new float[priors.length];
    for (int topic = 0; topic < priors.length; topic++) {
      alphas[topic] = (float) priors[topic];
    }
  }

  /** So many documents become empty. */
  void clear(int documents) {
    Arrays.fill(counts, 0, documents * stride, 0);
    for (int document = 0; document < documents; document++) {
      System.arraycopy(alphas, 0, factors, document * stride, alphas.length);
    }
  }

  void enter(DocumentBlock block, Labels labels) {
    clear(block.documents());
    for (int document = 0; document < block.documents(); document++) {
      enter(document * stride, labels, block.start(document), block.start(document + 1));
    }
  }

  private void enter(int row, Labels labels, int first, int end) {
    for (int token = first; token < end; token++) {
      change(row, labels.get(token), 1);
    }
  }

  void change(int row, int topic, int step) {
    factors[row + topic] = (counts[row + topic] += step) + alphas[topic];
  }
}
