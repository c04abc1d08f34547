package qacluster.model.lda;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.CouplingTerm;
import qacluster.model.Labels;
import qacluster.model.Sampler;

/**
 * A sweep whose weights are products of tabled factors, so that a draw takes no logarithm or
 * exponential. Each subclass has its own loop over tokens: a call per token costs a sixth more.
 *
 * <p>The draw ignores the neighbours, and is the proposal of a Metropolis-Hastings step that
 * accepts it with probability min(1, e^(J × gain)). So the coupling is read for two topics, and
 * only if the token would move.
 */
abstract class TokenSampler implements Sampler {
  private static final int PREFETCHED_TOKENS = 128;

  final int[] words;
  final Labels labels;
  final DocumentRow document;
  private final CouplingTerm[] neighbours;

  /** The chance to accept a move, out of 2³¹, for each gain from −2 to 2. */
  private final long[] acceptance = new long[5];

  TokenSampler(DocumentRow document, CouplingTerm[] neighbours, double coupling) {
    this.words = document.corpus.words();
    this.labels = document.labels;
    this.document = document;
    this.neighbours = neighbours;
    Arrays.setAll(acceptance, at -> (long) (0x1p31 * Math.exp(coupling * Math.min(0, at - 2))));
  }

  @Override
  public final int sweep(SplittableRandom random) {
    int moved = 0;
    for (int first = 0, end; first < words.length; first = end) {
      if (first == document.end()) {
        enterDocumentOf(first);
      }
      end = first + Math.min(PREFETCHED_TOKENS, document.end() - first);
      moved += sweepTokens(first, end, random);
    }
    finish();
    return moved;
  }

  void enterDocumentOf(int token) {
    document.enterDocumentOf(token);
  }

  /** Sweeps part of the current document, and returns how many tokens moved. */
  abstract int sweepTokens(int first, int end, SplittableRandom random);

  /** Accepts or rejects a move. If it is accepted, the labels and the neighbours follow. */
  final boolean accept(int token, int own, int next, SplittableRandom random) {
    if (neighbours.length > 0) {
      int gain =
          neighbours[0].gainOfMove(token, own, next) + neighbours[1].gainOfMove(token, own, next);
      if (random.nextInt() >>> 1 >= acceptance[gain + 2]) {
        return false;
      }
      neighbours[0].move(token, own, next);
      neighbours[1].move(token, own, next);
    }
    labels.set(token, next);
    return true;
  }

  /** Leaves the counts as the labels now have them. */
  void finish() {}
}
