package qacluster.ml;

import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import qacluster.ml.internal.StringParam;

/** Parameters of {@link QaGaussianMixture} and its model. */
public interface QaGaussianMixtureParams extends QaMixtureParams, QaWeightParams {
  /**
   * The strength of the prior on the means. This is κ₀; unset, it is a tenth of the prior scale, at
   * most 0.1.
   */
  default DoubleParam kappa() {
    return new DoubleParam(
        this, "kappa", "weight of the prior mean, above 0", ParamValidators.inRange(1e-8, 1e8));
  }

  default double getKappa() {
    return (double) getOrDefault(kappa());
  }

  /** The prior scatter as a share of each column's variance. Unset, it follows from the data. */
  default DoubleParam priorScale() {
    return new DoubleParam(
        this,
        "priorScale",
        "prior covariance, as a multiple of the data's variances, above 0",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getPriorScale() {
    return (double) getOrDefault(priorScale());
  }

  /**
   * The least variance of a cluster in each column, as a share of the column's own: one for all
   * columns, or one each. Unset, it is 0 if {@link #priorScale} is given, and else follows from the
   * data.
   */
  default DoubleArrayParam varianceFloor() {
    return new DoubleArrayParam(
        this,
        "varianceFloor",
        "least variance of a cluster, as a fraction of the data's: one number, or one per column");
  }

  default double[] getVarianceFloor() {
    return getOrDefault(varianceFloor()).clone();
  }

  /**
   * The shape of the clusters: auto, full, diagonal, tied or spherical. The default, auto, takes
   * the likeliest for the data; with a given prior scale it is full up to 100 dimensions.
   */
  default Param<String> covariance() {
    return StringParam.of(
        this,
        "covariance",
        "the clusters' shape: auto (default), full, diagonal, tied or spherical",
        ParamValidators.inArray(new String[] {"auto", "full", "diagonal", "tied", "spherical"}));
  }

  default String getCovariance() {
    return getOrDefault(covariance());
  }
}
