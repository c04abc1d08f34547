package qacluster.model.lda;

import java.util.Arrays;
import java.util.Collections;

/**
 * One factor of a token's weight as a function of a count: ((count + prior) / unit)^power, or for
 * costs its negative logarithm. Small counts are tabled, and recent large ones remembered.
 */
final class CountFactor {
  /** In place of an inverse temperature: keep costs. */
  static final double COSTS = 0;

  private static final int MAX_TABLED = 4096;
  private static final int TABLED_PER_TOPIC = 128;

  /** An entry takes about as long as a token, so this keeps the table a small part of a sweep. */
  private static final int TOKENS_PER_ENTRY = 128;

  private final double prior;
  private final double unit;
  private final double power;
  private final boolean asCost;
  private final float[] tabled;

  /** The count plus 1 in the high half, and the bits of its factor in the low half. */
  private final long[] remembered;

  private CountFactor(double prior, double unit, double beta, int sign, int entries, int slots) {
    this.prior = prior;
    this.unit = unit;
    asCost = beta == COSTS;
    power = sign * (asCost ? 1 : beta);
    remembered = new long[Integer.highestOneBit(slots)];
    tabled = new float[entries];
    for (int count = 0; count < entries; count++) {
      tabled[count] = ofLarge(count);
    }
  }

  /** (count + prior)^β, for a sweep over so many tokens. */
  static CountFactor above(double prior, double beta, int tokens) {
    return new CountFactor(
        prior, 1, beta, 1, Math.min(tokens / TOKENS_PER_ENTRY, MAX_TABLED), MAX_TABLED);
  }

  /** The same for each topic's own prior. These share the room of a few tables. */
  static CountFactor[] above(double[] priors, double beta, int tokens) {
    if (Arrays.stream(priors).distinct().count() == 1) {
      return Collections.nCopies(priors.length, above(priors[0], beta, tokens))
          .toArray(CountFactor[]::new);
    }
    return Arrays.stream(priors)
        .mapToObj(prior -> new CountFactor(prior, 1, beta, 1, TABLED_PER_TOPIC, TABLED_PER_TOPIC))
        .toArray(CountFactor[]::new);
  }

  /** ((total + prior) / unit)^−β, for k totals. */
  static CountFactor below(double prior, double unit, double beta, int k) {
    return new CountFactor(prior, unit, beta, -1, 0, 512 * Math.min(k, 128));
  }

  float of(int count) {
    return count < tabled.length ? tabled[count] : ofLarge(count);
  }

  /** In one method: a call, however rare, would make a sweep reload all its fields per token. */
  float ofLarge(long count) {
    int slot = (int) count & (remembered.length - 1);
    long entry = remembered[slot];
    if (entry >>> 32 == count + 1) {
      return Float.intBitsToFloat((int) entry);
    }
    double logarithm = power * Math.log((count + prior) / unit);
    float factor = (float) (asCost ? -logarithm : Math.exp(logarithm));
    remembered[slot] = (count + 1) << 32 | (Float.floatToRawIntBits(factor) & 0xffffffffL);
    return factor;
  }
}
