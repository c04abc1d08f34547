package qacluster.ml;

import org.apache.spark.ml.param.Param;
import qacluster.ml.internal.StringParam;

/** The parameter of the models whose points may have weights. */
public interface QaWeightParams extends QaParams {
  /**
   * The column of weights, from 0 to 1e15. A point of weight 2 counts as two points. Default empty:
   * all weigh 1.
   */
  default Param<String> weightCol() {
    return StringParam.of(this, "weightCol", "the column of the points' weights");
  }

  default String getWeightCol() {
    return getOrDefault(weightCol());
  }
}
