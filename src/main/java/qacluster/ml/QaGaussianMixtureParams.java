package qacluster.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;

/** Parameters of {@link QaGaussianMixture} and its model. */
public interface QaGaussianMixtureParams extends QaMixtureParams {
  /**
   * The strength of the prior on the means. This is κ₀; unset, it is a tenth of the prior scale, at
   * most 0.1.
   */
  default DoubleParam kappa() {
    return new DoubleParam(
        uid(), "kappa", "weight of the prior mean, above 0", ParamValidators.inRange(1e-8, 1e8));
  }

  default double getKappa() {
    return (double) getOrDefault(kappa());
  }

  /** The prior scatter as a share of each column's variance. Unset, it is k^(−2/d). */
  default DoubleParam priorScale() {
    return new DoubleParam(
        uid(),
        "priorScale",
        "prior covariance, as a share of the data's variances, above 0",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getPriorScale() {
    return (double) getOrDefault(priorScale());
  }

  /**
   * The shape of the clusters: auto, full or diagonal. The default, auto, is full up to 100
   * dimensions.
   */
  default Param<String> covariance() {
    return new Param<>(
        uid(),
        "covariance",
        "auto (default), full or diagonal",
        ParamValidators.inArray(new String[] {"auto", "full", "diagonal"}));
  }

  default String getCovariance() {
    return getOrDefault(covariance());
  }
}
