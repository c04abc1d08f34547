package qacluster.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import qacluster.ml.internal.StringParam;

/** Parameters that both mixtures and their models have. */
public interface QaMixtureParams extends QaOutlierParams {
  /**
   * The Dirichlet prior on each cluster's weight. For multinomials the default is 1. For Gaussians,
   * unset, it is a fifth of the mean cluster size, at least 1.
   */
  default DoubleParam alpha() {
    return new DoubleParam(
        this,
        "alpha",
        "Dirichlet prior per cluster, above 0. Larger values favour equal sizes",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getAlpha() {
    return (double) getOrDefault(alpha());
  }

  /**
   * The Dirichlet prior on each word, by default 0.1, or on each level of the categories that
   * {@link qacluster.ml.feature.QaCategoryEncoder} has added, by default 0.25.
   */
  default DoubleParam eta() {
    return new DoubleParam(
        this,
        "eta",
        "Dirichlet prior per word or level, above 0. Larger values make the clusters more alike",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getEta() {
    return (double) getOrDefault(eta());
  }

  /** The column for the probability of each cluster. Default probability. */
  default Param<String> probabilityCol() {
    return StringParam.of(this, "probabilityCol", "the column for the probability of each cluster");
  }

  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }
}
