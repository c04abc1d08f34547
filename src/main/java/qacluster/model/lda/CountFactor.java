package qacluster.model.lda;

/**
 * One factor of a token's weight as a function of a count: ((count + prior) / unit)^power, or for
 * costs its negative logarithm. Recent counts are remembered.
 */
final class CountFactor {
  private final double prior;
  private final double unit;
  private final double power;
  private final boolean asCost;

  /** The count plus 1 in the high half, and the bits of its factor in the low half. */
  private final long[] remembered;

  CountFactor(double prior, double unit, double power, boolean asCost, int slots) {
    this.prior = prior;
    this.unit = unit;
    this.power = power;
    this.asCost = asCost;
    remembered = new long[Integer.highestOneBit(slots)];
  }

  float of(long count) {
    long entry = remembered[(int) count & (remembered.length - 1)];
    return entry >>> 32 == count + 1 ? Float.intBitsToFloat((int) entry) : compute(count);
  }

  private float compute(long count) {
    double logarithm = power * Math.log((count + prior) / unit);
    float factor = (float) (asCost ? -logarithm : Math.exp(logarithm));
    remembered[(int) count & (remembered.length - 1)] =
        (count + 1) << 32 | Integer.toUnsignedLong(Float.floatToRawIntBits(factor));
    return factor;
  }
}
