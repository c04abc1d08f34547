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

  /** Doubles that pad a row of a square matrix, and points that {@link #addOuterProducts} takes. */
  int BATCH = 8;

  /** The fastest implementation that this JVM can load. */
  Kernels BEST = KernelChoice.best(Kernels.class, "VectorKernels", new ScalarKernels());

  static int stride(int clusters) {
    return (clusters + LANES - 1) / LANES * LANES;
  }

  static int padded(int doubles) {
    return (doubles + BATCH - 1) / BATCH * BATCH;
  }

  /** "vector" or "scalar". */
  String name();

  /**
   * The entry of {@code numbers} where first × second × third is largest, over the length of {@code
   * first}. No factor is negative. The numbers fit {@code lowBits}, and take the place of those
   * bits of the products, so that one maximum of whole numbers finds the winner.
   */
  int largestProduct(
      float[] first,
      float[] second,
      int secondAt,
      float[] third,
      int thirdAt,
      int[] numbers,
      int lowBits);

  /** out = (counts + prior) × scales, over the length of {@code out}. */
  void scaleCounts(int[] counts, int countsAt, float prior, float[] scales, float[] out);

  /**
   * out ∝ exp(coupling × gains − beta × costs), with the largest weight 1. The search for that
   * starts at {@code likely}.
   */
  void boltzmann(float[] costs, float beta, float[] gains, float coupling, int likely, Weights out);

  /** out = first + second. */
  void sum(float[] first, int firstAt, float[] second, int secondAt, float[] out);

  boolean anyBelow(float[] values, float bound);

  /** {@code preferred} if no value is lower, else the first of the lowest. */
  int argmin(float[] values, int preferred);

  /** out = values × scale + offset. */
  void scaleAndShift(float[] values, float[] scale, float[] offset, float[] out);

  /** One row per dimension: out = (point − centre)² × precision. */
  void scaledSquares(float[] point, float[] centres, float[] precisions, int stride, float[] out);

  /**
   * out = |M (point − centre)|² for lower-triangular M. The length of {@code point} is a multiple
   * of {@link #ROW_BLOCK}. {@code matrices} holds, for each {@link #LANES} clusters in turn, each
   * block of rows column by column. {@code scratch} has {@link #LANES} floats per dimension.
   */
  void whitenedSquares(
      float[] point, float[] centres, float[] matrices, float[] scratch, float[] out);

  /**
   * The same for two points, which share each load of the matrices, and for the {@link #LANES}
   * clusters from {@code first} on. {@code scratch} is twice as long.
   */
  void whitenedSquares(
      float[] one,
      float[] other,
      int first,
      float[] centres,
      float[] matrices,
      float[] scratch,
      float[] outOne,
      float[] outOther);

  /**
   * Adds x xᵀ of {@link #BATCH} points, in their order, to the lower triangle of the first {@code
   * rows} rows of {@code sums}. Points and rows have one padded length. Cells above the diagonal
   * may change.
   */
  void addOuterProducts(double[] points, int rows, double[] sums);

  /**
   * From row i of a lower-triangular matrix with padded rows, takes pulls[i] × Σ weights[l] × row l
   * over the old rows before it, and multiplies the rest by shrinks[i].
   */
  void eliminate(double[] matrix, double[] weights, double[] pulls, double[] shrinks);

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

  /**
   * A step of inferring a document's topics, on {@link #padded} rows: out = max(weights − belief,
   * least) × likelihood, for the word whose belief starts at {@code at} and likelihood at {@code
   * row}. Returns the sum. {@code lanes} is scratch, {@link #BATCH} long.
   */
  double weigh(
      double[] weights,
      double[] least,
      double[] beliefs,
      int at,
      double[] likelihoods,
      int row,
      double[] out,
      double[] lanes);

  /**
   * Makes next × scale the word's belief. Its change, times the word's count, is added to the
   * weights, and the size of that to the {@link #BATCH} lanes of {@code changes}.
   */
  void adopt(
      double[] next,
      double scale,
      double count,
      double[] beliefs,
      int at,
      double[] weights,
      double[] changes);
}
