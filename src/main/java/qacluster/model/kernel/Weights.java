package qacluster.model.kernel;

/** Unnormalized probabilities of the clusters, with the sum of each lane for a two-level search. */
public final class Weights {
  private static final int LANES = Kernels.LANES;

  final float[] values;
  final float[] laneSums = new float[LANES];
  private final float[] before = new float[LANES + 1];

  public Weights(int clusters) {
    values = new float[Kernels.stride(clusters)];
  }

  public float get(int cluster) {
    return values[cluster];
  }

  /** Adds pairwise, which is quicker than a chain of sums and as repeatable. */
  public float total() {
    float[] s = laneSums;
    return (((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7])))
        + (((s[8] + s[9]) + (s[10] + s[11])) + ((s[12] + s[13]) + (s[14] + s[15])));
  }

  /**
   * The cluster that covers {@code position} when all weights lie end to end, or {@code fallback}
   * if rounding has put the position past the end.
   */
  public int find(float position, int fallback) {
    int lane = 0;
    float sum = 0;
    for (int l = 0; l < LANES; l++) {
      sum += laneSums[l];
      before[l + 1] = sum;
      lane += reaches(position, sum);
    }
    if (lane == LANES) {
      return fallback;
    }
    float rest = position - before[lane];
    int cluster = lane;
    sum = 0;
    for (int c = lane; c < values.length; c += LANES) {
      sum += values[c];
      cluster += LANES * reaches(rest, sum);
    }
    return cluster < values.length ? cluster : fallback;
  }

  /** 1 if position ≥ bound, else 0. A branch here would be mispredicted on most draws. */
  private static int reaches(float position, float bound) {
    return ~Float.floatToRawIntBits(position - bound) >>> 31;
  }
}
