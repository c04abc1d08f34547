package qacluster.model.gmm;

import org.jspecify.annotations.Nullable;

/**
 * The posterior scatter matrices Λ of all clusters. Adding or removing a point changes Λ by weight
 * × δδᵀ, where δ is the point's offset from the posterior mean; a growth is the resulting change of
 * log |Λ|.
 */
interface ScatterMatrices {
  /** Length of the points and of the centres' table that {@link #growths} reads. */
  int paddedAxes();

  /** Takes over a cluster's scatter matrix and returns its log determinant. */
  double start(int cluster, double[] scatter, double joiningWeight);

  /** Announces the next points, which may then be measured together. */
  default void prepare(float[][] points, int count, float[] centres) {}

  /**
   * Writes each cluster's growth if the point with this place among the announced ones joined it.
   * {@code factors} multiply the joining weights.
   */
  void growths(int place, float[] point, float[] centres, float @Nullable [] factors, float[] out);

  /** out = row × factors, for the row at {@code at}. */
  static void scale(float[] values, int at, float[] factors, float[] out, int outAt) {
    for (int c = 0; c < factors.length; c++) {
      out[outAt + c] = values[at + c] * factors[c];
    }
  }

  /** The growth, below 0, if the point that was last measured left its cluster. */
  double leavingGrowth(int cluster, double[] offset, double weight);

  /** The slope of log |Λ| in one entry of its diagonal. */
  double precision(int cluster, int axis);

  /** Changes a cluster's Λ and returns the growth. */
  double update(int cluster, double[] offset, double weight, double joiningWeight);

  /** The same for a change of its diagonal. */
  double addDiagonal(int cluster, double[] diagonal, double joiningWeight);
}
