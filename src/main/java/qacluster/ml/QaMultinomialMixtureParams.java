package qacluster.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.ParamValidators;

/** Parameters of {@link QaMultinomialMixture} and its model. */
public interface QaMultinomialMixtureParams extends QaMixtureParams {
  /** The Dirichlet prior on each word's probability. Default 0.1. */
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
}
