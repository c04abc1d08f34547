package qacluster.model.kernel;

/**
 * Arithmetic over all clusters at once. A row holds one float per cluster and is padded to {@link
 * #stride}.
 *
 * <p>One differently rounded bit forks a chain, so every implementation gives the same bits: sums
 * run in a fixed order over {@link #LANES} virtual lanes whatever the hardware's width, and
 * logarithms and exponentials are the polynomials of {@link Polynomials}.
 */
public interface Kernels {
  int LANES = 16;

  /** Rows of a whitening matrix that {@link #whitenedSquares} takes together. */
  int ROW_BLOCK = 4;

  /** The fastest implementation that this JVM can load. */
  Kernels BEST = KernelChoice.best();

  static int stride(int clusters) {
    return (clusters + LANES - 1) / LANES * LANES;
  }

  /** "vector" or "scalar". */
  String name();

  /** out = first × second × keep, and each lane's sum of it. */
  void product(float[] first, float[] second, int secondAt, float[] keep, int keepAt, Weights out);

  /** {@link #product} with two more factors. */
  void product(
      float[] first,
      float[] second,
      int secondAt,
      float[] keep,
      int keepAt,
      float[] left,
      int leftAt,
      float[] right,
      int rightAt,
      Weights out);

  /** out ∝ exp(coupling × gains − beta × costs), with the largest weight 1. */
  void boltzmann(float[] costs, float beta, float[] gains, float coupling, Weights out);

  /** out = first + second. */
  void sum(float[] first, int firstAt, float[] second, int secondAt, float[] out);

  float min(float[] values);

  /** values = values × scale + offset. */
  void scaleAndShift(float[] values, float[] scale, float[] offset);

  /** out = |point − centre|², where {@code centres} has one row per dimension. */
  void squaredDistances(float[] point, float[] centres, float[] out);

  /** One row per dimension: out = (point − centre)² × precision. */
  void scaledSquares(float[] point, float[] centres, float[] precisions, int stride, float[] out);

  /**
   * out = |M (point − centre)|² for lower-triangular M. The length of {@code point} is a multiple
   * of {@link #ROW_BLOCK}. {@code matrices} holds, for each {@link #LANES} clusters in turn, each
   * block of rows column by column. {@code scratch} has {@link #LANES} floats per dimension.
   */
  void whitenedSquares(
      float[] point, float[] centres, float[] matrices, float[] scratch, float[] out);

  /** One row of out = (first + firstShift) × (second + secondShift) / (below + belowShift). */
  void ratio(
      float[] first,
      int firstAt,
      float firstShift,
      float[] second,
      int secondAt,
      float secondShift,
      float[] below,
      float belowShift,
      float[] out,
      int outAt);

  /** out = Σ log(shift + value) over the first {@code rows} rows, accurate for tiny values too. */
  void sumOfLogs(float[] values, float shift, int rows, float[] out);
}
