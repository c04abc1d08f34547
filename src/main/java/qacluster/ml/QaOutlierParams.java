package qacluster.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.ParamValidators;

/** The parameter of the models that can leave rows out of all clusters. */
public interface QaOutlierParams extends QaParams {
  /**
   * The fraction of the rows, from 0 to 0.5, that fit worst and get the cluster −1. They shape no
   * cluster and add nothing to the energy. Default 0.
   */
  default DoubleParam outliers() {
    return new DoubleParam(
        this,
        "outliers",
        "the fraction of the rows, up to 0.5, that fit worst and get no cluster",
        ParamValidators.inRange(0, 0.5));
  }

  default double getOutliers() {
    return (double) getOrDefault(outliers());
  }
}
