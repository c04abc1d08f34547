package qacluster.model.kernel;

/**
 * Unnormalized probabilities of the clusters, with the sum of each lane. A draw searches a quarter
 * of the lanes, a lane in it and a cluster in that, without branches: each would be a coin toss.
 */
public final class Weights {
  private static final int LANES = Kernels.LANES;

  /** Each weight plus those before it in its lane. */
  final float[] values;

  final float[] laneSums = new float[LANES];

  private final int length;

  private final float[] beforeQuarter = new float[4];

  public Weights(int clusters) {
    length = Kernels.stride(clusters);
    values = new float[length];
  }

  /**
   * A cluster in proportion to its weight, or {@code own} where rounding leaves none. Each level
   * takes its own bits of {@code random}.
   */
  public int draw(int own, long random) {
    float[] s = laneSums;
    float quarter = (s[0] + s[1]) + (s[2] + s[3]);
    float half = quarter + ((s[4] + s[5]) + (s[6] + s[7]));
    float third = (s[8] + s[9]) + (s[10] + s[11]);
    float total = half + (third + ((s[12] + s[13]) + (s[14] + s[15])));
    float position = uniform(random) * total;
    beforeQuarter[1] = quarter;
    beforeQuarter[2] = half;
    beforeQuarter[3] = half + third;
    int first =
        reaches(position, quarter) + reaches(position, half) + reaches(position, half + third);
    float rest = position - beforeQuarter[first];
    return position < total ? search(4 * first, rest, uniform(random << Integer.SIZE), own) : own;
  }

  private int search(int first, float position, float uniform, int own) {
    float one = laneSums[first];
    float two = one + laneSums[first + 1];
    int lane =
        first
            + reaches(position, one)
            + reaches(position, two)
            + reaches(position, two + laneSums[first + 2]);
    float rest = uniform * laneSums[lane];
    int cluster = lane;
    if (length > LANES) {
      cluster += LANES * reaches(rest, values[lane]);
      for (int row = LANES; row < length - LANES; row += LANES) {
        cluster += LANES * reaches(rest, values[row + lane]);
      }
    }
    // Rounding can carry a search past the last weight, and into the padding.
    return rest < laneSums[lane] ? cluster : own;
  }

  /** In [0, 1), from the highest 24 bits. */
  private static float uniform(long random) {
    return (int) (random >>> 40) * 0x1p-24f;
  }

  /** 1 if position ≥ bound, else 0. */
  private static int reaches(float position, float bound) {
    return ~Float.floatToRawIntBits(position - bound) >>> 31;
  }
}
