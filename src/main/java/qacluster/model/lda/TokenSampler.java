package qacluster.model.lda;

import java.util.SplittableRandom;
import qacluster.model.CouplingTerm;
import qacluster.model.Labels;
import qacluster.model.Sampler;

/**
 * A sweep whose weights are products of tabled factors, so that a draw takes no logarithm or
 * exponential. Each subclass has its own loop over tokens: a call per token costs a sixth more.
 */
abstract class TokenSampler implements Sampler {
  private static final int PREFETCHED_TOKENS = 128;

  final int[] words;
  final Labels labels;
  final DocumentRow document;
  final CouplingTerm[] neighbours;
  private final float gain;

  TokenSampler(DocumentRow document, CouplingTerm[] neighbours, double coupling) {
    this.words = document.corpus.words();
    this.labels = document.labels;
    this.document = document;
    this.neighbours = neighbours;
    gain = (float) Math.exp(coupling);
    for (CouplingTerm neighbour : neighbours) {
      neighbour.express(1, gain);
    }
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
    return moved;
  }

  void enterDocumentOf(int token) {
    document.enterDocumentOf(token);
  }

  /** Sweeps part of the current document, and returns how many tokens moved. */
  abstract int sweepTokens(int first, int end, SplittableRandom random);

  /** Multiplies the gainers' entries by e^J, and returns what that adds to the row's sum. */
  final double boost(float[] row, int[] gainers) {
    double added = 0;
    // Most lists have one entry, which is thus spared a loop.
    if (gainers[0] >= 0) {
      added = boost(row, gainers[0]);
      for (int at = 1; gainers[at] >= 0; at++) {
        added += boost(row, gainers[at]);
      }
    }
    return added;
  }

  private float boost(float[] row, int topic) {
    float before = row[topic];
    row[topic] = before * gain;
    return before * gain - before;
  }

  static void restore(float[] row, int[] gainers, float[] original) {
    if (gainers[0] >= 0) {
      row[gainers[0]] = original[gainers[0]];
      for (int at = 1; gainers[at] >= 0; at++) {
        row[gainers[at]] = original[gainers[at]];
      }
    }
  }
}
