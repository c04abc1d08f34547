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

  /** Ones; during a coupled draw, the neighbours' gains and a zero for the own topic. */
  private final float[] boosts;

  DenseSampler(DocumentRow document, WordRows rows, CouplingTerm[] neighbours, double coupling) {
    super(document, neighbours, coupling);
    this.rows = rows;
    stride = document.factors.length;
    weights = new Weights(stride);

    keep = new float[2 * stride];
    Arrays.fill(keep, 1);
    boosts = Arrays.copyOf(keep, stride);
    keep[stride] = 0;
  }

  @Override
  int sweepTokens(int first, int end, SplittableRandom random) {
    rows.prefetch(words, first, end);
    return neighbours.length == 0 ? alone(first, end, random) : coupled(first, end, random);
  }

  private int alone(int first, int end, SplittableRandom random) {
    int moved = 0;
    for (int token = first; token < end; token++) {
      int row = rows.rowAt(words[token]);
      int own = labels.get(token);
      float stay = document.withoutOne[own] * rows.withoutOne(row + own);
      Kernels.BEST.product(document.factors, rows.factors, row, keep, stride - own, weights);
      int next = weights.draw(own, stay, random.nextLong());
      if (next != own) {
        document.remove(own);
        rows.change(row + own, -1);
        document.add(next);
        rows.change(row + next, 1);
        labels.set(token, next);
        moved++;
      }
    }
    return moved;
  }

  /** Apart from {@link #alone}, so that its calls and branches do not slow that loop. */
  private int coupled(int first, int end, SplittableRandom random) {
    CouplingTerm left = neighbours[0];
    CouplingTerm right = neighbours[1];
    int moved = 0;
    for (int token = first; token < end; token++) {
      int row = rows.rowAt(words[token]);
      int own = labels.get(token);
      float stay = document.withoutOne[own] * rows.withoutOne(row + own);
      stay *= left.own(token, own) * right.own(token, own);
      int[] leftGainers = left.gainers(token);
      int[] rightGainers = right.gainers(token);
      boosts[own] = 0;
      boost(boosts, leftGainers);
      boost(boosts, rightGainers);
      Kernels.BEST.product(document.factors, rows.factors, row, boosts, 0, weights);
      restore(boosts, leftGainers, keep);
      restore(boosts, rightGainers, keep);
      boosts[own] = 1;
      int next = weights.draw(own, stay, random.nextLong());
      if (next != own) {
        document.remove(own);
        rows.change(row + own, -1);
        document.add(next);
        rows.change(row + next, 1);
        labels.set(token, next);
        left.move(token, own, next);
        right.move(token, own, next);
        moved++;
      }
    }
    return moved;
  }
}
