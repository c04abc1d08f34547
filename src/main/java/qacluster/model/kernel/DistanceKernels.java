package qacluster.model.kernel;

/**
 * Squared distances, as fused multiply-adds of differences. The cheaper |x|² − 2 x·c + |c|² would
 * lose tight clusters in floats. All implementations give the same bits.
 */
public interface DistanceKernels {
  /** Points that are measured together. */
  int TILE = 8;

  DistanceKernels BEST =
      KernelChoice.best(
          DistanceKernels.class, "VectorDistanceKernels", new ScalarDistanceKernels());

  /** out = |point − centre|² for each centre. */
  void squaredDistances(float[] point, Panels centres, float[] out);

  /** The same for {@link #TILE} points, which share each load of a centre. */
  void squaredDistances(float[][] points, Panels centres, float[][] out);

  /**
   * For two vectors padded to {@link Kernels#stride}. It rounds otherwise than the panels do.
   * {@code lanes} is scratch.
   */
  float squaredDistance(float[] first, float[] second, float[] lanes);

  /**
   * {@link #squaredDistance} to {@link #TILE} chosen centres. The scratch is four times as long.
   */
  void squaredDistances(float[] point, float[][] centres, int[] chosen, float[] lanes, float[] out);

  /**
   * out = Σ value × the table's row for its column, over the entries of one point. A row is as long
   * as {@code out}, which is {@link Kernels#padded}, and row 0 starts at {@code first}.
   */
  void dotProducts(
      int[] columns, double[] values, int from, int to, double[] table, int first, double[] out);
}
