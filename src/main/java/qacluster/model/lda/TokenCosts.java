package qacluster.model.lda;

import qacluster.model.ConditionalCosts;
import qacluster.model.kernel.Kernels;

/** The costs of a token, −log((n_dk + α)(n_wk + η) / (n_k + V η)), as the sum of two rows. */
final class TokenCosts implements ConditionalCosts {
  private final int[] words;
  private final DocumentRow document;
  private final WordRows rows;

  TokenCosts(int[] words, DocumentRow document, WordRows rows) {
    this.words = words;
    this.document = document;
    this.rows = rows;
  }

  @Override
  public void costs(int token, int own, float[] out) {
    if (token >= document.end()) {
      document.enterDocumentOf(token);
    }
    int row = rows.rowAt(words[token]);
    Kernels.BEST.sum(document.factors, 0, rows.factors, row, out);
    out[own] = document.withoutOne[own] + rows.withoutOne(row + own);
  }

  @Override
  public void move(int token, int from, int to) {
    int row = rows.rowAt(words[token]);
    rows.change(row + from, -1);
    rows.change(row + to, 1);
    document.remove(from);
    document.add(to);
  }
}
