package qacluster.model.lda;

/** −log((count + prior) / unit). Recent counts are remembered. */
final class CountCosts {
  private final double prior;
  private final double unit;

  /** The count plus 1 in the high half, and the bits of its cost in the low half. */
  private final long[] remembered;

  CountCosts(double prior, double unit, int slots) {
    this.prior = prior;
    this.unit = unit;
    remembered = new long[Integer.highestOneBit(slots)];
  }

  float of(long count) {
    int slot = (int) count & (remembered.length - 1);
    long entry = remembered[slot];
    if (entry >>> 32 == count + 1) {
      return Float.intBitsToFloat((int) entry);
    }
    float cost = (float) -Math.log((count + prior) / unit);
    remembered[slot] = (count + 1) << 32 | (Float.floatToRawIntBits(cost) & 0xffffffffL);
    return cost;
  }
}
