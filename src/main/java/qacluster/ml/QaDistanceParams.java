package qacluster.ml;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import qacluster.ml.internal.StringParam;

/** The parameter of the models that measure distances between points. */
public interface QaDistanceParams extends QaParams {
  /** The distance: euclidean, the default, or cosine. */
  default Param<String> distanceMeasure() {
    return StringParam.of(
        this,
        "distanceMeasure",
        "on points: euclidean, or cosine, which suits embeddings and is the default for text",
        ParamValidators.inArray(new String[] {"euclidean", "cosine"}));
  }

  default String getDistanceMeasure() {
    return getOrDefault(distanceMeasure());
  }
}
