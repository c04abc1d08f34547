package qacluster.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;

/** Parameters of {@link QaMultinomialMixture} and its model. */
public interface QaMultinomialMixtureParams extends QaParams {
  /** The Dirichlet prior on each cluster's weight. Default 1. */
  default DoubleParam alpha() {
    return new DoubleParam(
        uid(),
        "alpha",
        "the Dirichlet prior on each cluster's weight",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getAlpha() {
    return (double) getOrDefault(alpha());
  }

  /** The Dirichlet prior on each word's probability. Default 0.1. */
  default DoubleParam eta() {
    return new DoubleParam(
        uid(),
        "eta",
        "the Dirichlet prior on each word's probability",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getEta() {
    return (double) getOrDefault(eta());
  }

  /** The column for the probability of each cluster. Default probability. */
  default Param<String> probabilityCol() {
    return new Param<>(uid(), "probabilityCol", "the column for the probability of each cluster");
  }

  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }
}
