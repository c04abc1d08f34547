package qacluster.model.lda;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.Gains;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Weights;

/**
 * Weighs only the topics that a token's word occurs in, after SparseLDA (Yao, Mimno and McCallum,
 * 2009). The word's factor is split into a floor and an excess after it is raised to the power β,
 * and the neighbours' gains enter through the document's factors, so the draw is exact for any β
 * and J. The floor's weight over all topics is kept as a sum, and searched only if it is drawn.
 */
final class SparseSampler extends TokenSampler {
  /** With fewer topics, even the shortest lists do not pay. */
  static final int LEAST_TOPICS = 65;

  private static final int UNLISTED = -1;

  private final WordLists lists;
  private final Weights listed;
  private final Weights floors;
  private final float[] ones;

  /** The document's factors; during a draw, with the gains and without the own topic. */
  private final float[] row;

  private double rowSum;

  SparseSampler(DocumentRow document, WordLists lists, Gains[] neighbours, double coupling) {
    super(document, neighbours, coupling);
    this.lists = lists;
    row = new float[document.factors.length];
    listed = new Weights(row.length);
    floors = new Weights(row.length);
    ones = new float[row.length];
    Arrays.fill(ones, 1);
  }

  /** A listed topic costs about four times what one in a dense row does. */
  static boolean isQuicker(WordLists.Census census, int tokens, int k) {
    return 4 * census.entriesRead() < (long) tokens * Kernels.stride(k);
  }

  @Override
  void enterDocumentOf(int token) {
    super.enterDocumentOf(token);
    rowSum = 0;
    for (int topic = 0; topic < row.length; topic++) {
      row[topic] = document.factors[topic];
      rowSum += row[topic];
    }
  }

  @Override
  int sweepTokens(int first, int end, SplittableRandom random) {
    lists.prefetch(words, labels, first, end);
    int moved = 0;
    for (int token = first; token < end; token++) {
      int own = labels.get(token);
      int from = lists.find(words[token], own);
      int to = draw(token, own, from, random);
      if (to != from) {
        move(token, own, from, to);
        moved++;
      }
    }
    return moved;
  }

  /** The place of the token's next topic in its word's list. */
  private int draw(int token, int own, int place, SplittableRandom random) {
    int word = words[token];
    float stay = document.withoutOne[own] * lists.withoutOne(place);
    double others = rowSum - row[own];
    row[own] = 0;
    for (Gains neighbour : neighbours) {
      stay *= neighbour.own(token, own);
      others += boost(row, neighbour.gainers(token));
    }
    int start = lists.start(word);
    Kernels.BEST.gatheredProduct(
        row, lists.topics, lists.excesses, start, lists.paddedLength(word), listed);
    float unlisted = stay + (float) (lists.floor * others);
    long bits = random.nextLong();
    int drawn = listed.draw(UNLISTED, unlisted, bits);
    int next = start + drawn;
    if (drawn == UNLISTED) {
      next =
          Weights.spareUniform(bits) * unlisted < stay
              ? place
              : lists.findOrAppend(word, drawFromFloor(own, random));
    }
    for (Gains neighbour : neighbours) {
      restore(row, neighbour.gainers(token), document.factors);
    }
    row[own] = document.factors[own];
    return next;
  }

  private int drawFromFloor(int own, SplittableRandom random) {
    Kernels.BEST.product(row, ones, 0, ones, 0, floors);
    return floors.draw(own, 0, random.nextLong());
  }

  private void move(int token, int own, int from, int to) {
    int next = lists.topics[to];
    lists.change(from, -1);
    lists.change(to, 1);
    document.remove(own);
    document.add(next);
    refresh(own);
    refresh(next);
    labels.set(token, next);
    for (Gains neighbour : neighbours) {
      neighbour.move(token, own, next);
    }
  }

  private void refresh(int topic) {
    rowSum += (double) document.factors[topic] - row[topic];
    row[topic] = document.factors[topic];
  }
}
