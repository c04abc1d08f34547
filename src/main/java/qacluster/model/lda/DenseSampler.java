package qacluster.model.lda;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.CouplingTerm;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Weights;

/** Weighs all topics of every token, and tests for staying first, as most tokens do. */
final class DenseSampler extends TokenSampler {

  private final WordRows rows;
  private final Weights weights;
  private final int stride;

  /** Ones with a zero in the middle: the right window of it blanks a token's own topic. */
  private final float[] keep;

  DenseSampler(DocumentRow document, WordRows rows, CouplingTerm[] neighbours, double coupling) {
    super(document, neighbours, coupling);
    this.rows = rows;
    stride = document.factors.length;
    weights = new Weights(stride);

    keep = new float[2 * stride];
    Arrays.fill(keep, 1);

    keep[stride] = 0;
  }

  @Override
  int sweepTokens(int first, int end, SplittableRandom random) {
    rows.prefetch(words, first, end);

    int moved = 0;
    for (int token = first; token < end; token++) {
      int row = rows.rowAt(words[token]);
      int own = labels.get(token);
      float stay = document.withoutOne[own] * rows.withoutOne(row + own);
      Kernels.BEST.product(document.factors, rows.factors, row, keep, stride - own, weights);
      int next = weights.draw(own, stay, random.nextLong());
      if (next != own && accept(token, own, next, random)) {
        document.remove(own);
        rows.change(row + own, -1);
        document.add(next);
        rows.change(row + next, 1);

        moved++;
      }
    }
    return moved;
  }
}
