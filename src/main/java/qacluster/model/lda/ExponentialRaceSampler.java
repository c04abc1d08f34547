package qacluster.model.lda;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.model.kernel.Kernels;

/**
 * Draws a topic as the largest of weight × E^(−1/β), for independent unit exponentials E. That is
 * an exact draw from weight^β, with no running sum and no branch. The variables come from a table,
 * so draws that share its entries depend on each other slightly.
 */
final class ExponentialRaceSampler {
  /** Hotter noise would overflow a float, and colder draws would feel its rounding. */
  private static final double MIN_BETA = 0.25;

  private static final double MAX_BETA = 16;
  private static final int MAX_OFFSETS = 4096;

  /** Each offset into the table serves so many draws before it is filled anew. */
  static final int USES = 32;

  private final SplittableRandom random;
  private final float[] noise;
  private final int[] topics;
  private final int lowBits;
  private final double power;
  private final int offsets;
  private final int step;
  private int offset;
  private int drawsLeft;

  /** For about so many draws among k topics. */
  ExponentialRaceSampler(int k, double beta, long draws, SplittableRandom random) {
    this.random = random;
    power = -1 / beta;
    lowBits = 2 * Integer.highestOneBit(k) - 1;
    topics = IntStream.range(0, Kernels.stride(k)).map(topic -> topic < k ? topic : 0).toArray();
    // Odd, so that it comes to every offset; and successive draws share no entry.
    step = k | 1;
    offsets = (int) Math.min(MAX_OFFSETS, 2 * Long.highestOneBit(draws * step + 1));
    noise = new float[offsets + topics.length];
  }

  static boolean suits(double beta) {
    return beta >= MIN_BETA && beta <= MAX_BETA;
  }

  /** To be called before so many draws. */
  void prepare(int draws) {
    if (drawsLeft <= 0) {
      refill();
    }
    drawsLeft -= draws;
  }

  private void refill() {
    for (int at = 0; at < noise.length; at++) {
      double uniform = ((random.nextInt() >>> 8) + 0.5) * 0x1p-24;
      noise[at] = (float) Math.pow(-Math.log(uniform), power);
    }
    drawsLeft = USES * offsets;
  }

  /** A weight is the word's factor times the document's, which begin at {@code row}. */
  int winner(float[] word, float[] documents, int row) {
    offset = (offset + step) & (offsets - 1);
    return Kernels.BEST.largestProduct(word, documents, row, noise, offset, topics, lowBits);
  }
}
