package qacluster.model.lda;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.TopicObjective.CouplingTerm;

/**
 * A sweep in which each token draws its topic by a {@link ExponentialRaceSampler}, one {@link
 * DocumentBlock} after the other.
 *
 * <p>Several words are swept in turn, a token of each at a time, so that no draw waits for the one
 * before it. Those tokens differ in their documents, and so meet only in the topics' totals. A word
 * sees the others' changes of a total once it changes that topic itself.
 *
 * <p>The draw ignores the neighbours, and is the proposal of a Metropolis-Hastings step that
 * accepts it with probability min(1, e^(J × gain)). So the coupling is read for two topics only.
 */
final class TokenSampler {
  private static final int MAX_LANES = 8;

  /** There are so many words, and so many documents in the block, for each word under way. */
  private static final int ROOM_PER_LANE = 16;

  private final Lda lda;
  private final Labels labels;
  private final double beta;
  private final DocumentBlock block;
  private final DocumentFactors documents;
  private final WordFactors words;
  private final CouplingTerm[] neighbours;

  /** The chance to accept a move, out of 2³¹, for each gain from −2 to 2. */
  private final long[] acceptance = new long[5];

  /** The documents of the block that have a token out. */
  private final boolean[] taken;

  private int nextWord;

  /** A word under way. A token of it is out, unless it waits for that token's document. */
  private final class Lane {
    final float[] factors = new float[documents.stride];
    int wordRow;
    int entry;
    int end;
    boolean waits;
    int token;
    int document;
    int documentRow;
    int own;
    int drawn;
  }

  /** Keeps {@code counts} current. It sweeps once. */
  TokenSampler(
      Lda lda,
      Corpus corpus,
      Labels labels,
      int[] counts,
      double beta,
      double coupling,
      CouplingTerm[] neighbours) {
    this.lda = lda;
    this.labels = labels;
    this.beta = beta;
    this.neighbours = neighbours;
    block = new DocumentBlock(corpus, lda.vocabulary(), lda.k());
    documents = new DocumentFactors(lda, block.capacity());
    words = new WordFactors(lda, counts);
    taken = new boolean[block.capacity()];
    Arrays.setAll(acceptance, at -> (long) (0x1p31 * Math.exp(coupling * Math.min(0, at - 2))));
  }

  /** Returns how many tokens moved. */
  int sweep(SplittableRandom random) {
    ExponentialRaceSampler race = new ExponentialRaceSampler(lda.k(), beta, labels.size(), random);
    Lane[] lanes = Stream.generate(Lane::new).limit(MAX_LANES).toArray(Lane[]::new);
    int moved = 0;
    while (block.advance()) {
      documents.enter(block, labels);
      moved += sweepBlock(lanes, race, random);
    }
    return moved;
  }

  private int sweepBlock(Lane[] lanes, ExponentialRaceSampler race, SplittableRandom random) {
    int width =
        Math.max(
            1, Math.min(lanes.length, Math.min(block.documents(), block.words()) / ROOM_PER_LANE));
    nextWord = 0;
    int count = 0;
    while (count < width && takeOutNext(lanes[count])) {
      count++;
    }
    int moved = 0;
    while (count > 0) {
      draw(lanes, count, race);
      for (int at = count - 1; at >= 0; at--) {
        moved += lanes[at].waits ? 0 : putIn(lanes[at], random);
        if (!takeOutNext(lanes[at])) {
          ArrayUtils.swap(lanes, at, --count);
        }
      }
    }
    return moved;
  }

  /** False if the block has no token left for the lane. */
  private boolean takeOutNext(Lane lane) {
    if (lane.entry == lane.end && !enterNextWord(lane)) {
      return false;
    }
    lane.document = block.document(lane.entry);
    lane.waits = taken[lane.document];
    if (!lane.waits) {
      taken[lane.document] = true;
      lane.documentRow = lane.document * documents.stride;
      lane.token = block.token(lane.entry++);
      lane.own = labels.get(lane.token);
      change(lane, lane.own, -1);
    }
    return true;
  }

  private boolean enterNextWord(Lane lane) {
    if (nextWord == block.words()) {
      return false;
    }
    lane.wordRow = words.enter(block.word(nextWord), lane.factors);
    lane.entry = block.firstEntry(nextWord);
    lane.end = block.firstEntry(++nextWord);
    return true;
  }

  private void draw(Lane[] lanes, int count, ExponentialRaceSampler race) {
    race.prepare(count);
    for (int at = 0; at < count; at++) {
      Lane lane = lanes[at];
      lane.drawn = race.winner(lane.factors, documents.factors, lane.documentRow);
    }
  }

  /** 1 if the token has moved. A branch on that would be a coin toss. */
  private int putIn(Lane lane, SplittableRandom random) {
    int next =
        neighbours.length == 0 ? lane.drawn : accepted(lane.token, lane.own, lane.drawn, random);
    change(lane, next, 1);
    labels.set(lane.token, next);
    taken[lane.document] = false;
    return -(next ^ lane.own) >>> 31;
  }

  private int accepted(int token, int own, int drawn, SplittableRandom random) {
    int gain =
        neighbours[0].gainOfMove(token, own, drawn) + neighbours[1].gainOfMove(token, own, drawn);
    int passed = (int) (((random.nextInt() >>> 1) - acceptance[gain + 2]) >> 63);
    int next = own ^ ((own ^ drawn) & passed);
    neighbours[0].move(token, own, next);
    neighbours[1].move(token, own, next);
    return next;
  }

  private void change(Lane lane, int topic, int step) {
    words.change(lane.wordRow, lane.factors, topic, step);
    documents.change(lane.documentRow, topic, step);
  }
}
