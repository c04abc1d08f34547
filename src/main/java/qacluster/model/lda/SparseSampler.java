package qacluster.model.lda;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.CouplingTerm;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Weights;

/**
 * Weighs only the topics that a token's word occurs in, after SparseLDA (Yao, Mimno and McCallum,
 * 2009). The word's factor is split into a floor and an excess after it is raised to the power β,
 * so the draw is exact for any β. The floor's weight over all topics is kept as a sum, and searched
 * only if it is drawn.
 */
final class SparseSampler extends TokenSampler {
  /** With fewer topics, even the shortest lists do not pay. */
  static final int MIN_TOPICS = 65;

  private static final int UNLISTED = -1;

  private final WordLists lists;
  private final Weights listed;
  private final Weights floors;

  /** The document's factors; during a draw, without the own topic. */
  private final float[] row;

  private double rowSum;

  /** The row times the excesses of one word's list, kept for the word's next token. */
  private final float[] products;

  private int productsWord;

  SparseSampler(DocumentRow document, WordLists lists, CouplingTerm[] neighbours, double coupling) {
    super(document, neighbours, coupling);
    this.lists = lists;
    row = new float[document.factors.length];
    listed = new Weights(row.length);
    floors = new Weights(row.length);
    products = new float[row.length];
  }

  /** A listed topic costs about four times what one in a dense row does. */
  static boolean isQuicker(WordLists.Sizes sizes, int tokens, int k) {
    return 4 * sizes.entriesRead() < (long) tokens * Kernels.stride(k);
  }

  @Override
  void enterDocumentOf(int token) {
    super.enterDocumentOf(token);
    productsWord = UNLISTED;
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
      if (to != from && accept(token, own, lists.topics[to], random)) {
        move(own, from, to);
        moved++;
      }
    }
    return moved;
  }

  @Override
  void finish() {
    lists.restoreTable();
  }

  /** The place of the token's next topic in its word's list. */
  private int draw(int token, int own, int place, SplittableRandom random) {
    int word = words[token];
    int start = lists.start(word);
    int length = lists.paddedLength(word);
    float stay = document.withoutOne[own] * lists.withoutOne(place);
    double others = rowSum - row[own];
    row[own] = 0;
    if (word != productsWord) {
      Kernels.BEST.gatheredProduct(row, lists.topics, lists.excesses, start, length, products);
      productsWord = word;
    }
    products[place - start] = 0;
    Kernels.BEST.weigh(products, length, listed);
    float unlisted = stay + (float) (lists.floor * others);
    long bits = random.nextLong();
    int drawn = listed.draw(UNLISTED, unlisted, bits);
    int next = start + drawn;
    if (drawn == UNLISTED) {
      next =
          Weights.spareUniform(bits) * unlisted < stay ? place : drawFromFloor(word, own, random);
    }

    row[own] = document.factors[own];
    refreshProduct(place);
    return next;
  }

  private void refreshProduct(int place) {
    products[place - lists.start(productsWord)] = row[lists.topics[place]] * lists.excesses[place];
  }

  /** The place of the drawn topic. A new one may begin a row of lanes, which is then all zeros. */
  private int drawFromFloor(int word, int own, SplittableRandom random) {
    Arrays.fill(
        products,
        lists.paddedLength(word),
        Math.min(lists.paddedLength(word) + Kernels.LANES, products.length),
        0);
    Kernels.BEST.weigh(row, row.length, floors);
    return lists.findOrAppend(word, floors.draw(own, 0, random.nextLong()));
  }

  private void move(int own, int from, int to) {
    int next = lists.topics[to];
    lists.change(from, -1);
    lists.change(to, 1);
    document.remove(own);
    document.add(next);
    refresh(own);
    refresh(next);
    refreshProduct(from);
    refreshProduct(to);
  }

  private void refresh(int topic) {
    rowSum += (double) document.factors[topic] - row[topic];
    row[topic] = document.factors[topic];
  }
}
