package qacluster.ml;

import org.apache.spark.ml.param.Param;
import qacluster.ml.internal.StringParam;

/** The parameters of k-means. */
public interface QaKMeansParams extends QaDistanceParams, QaWeightParams, QaOutlierParams {
  /**
   * The column for each row's {@link QaKMeansModel#distance} from its centre. It is null for a row
   * in no cluster. Default empty: none.
   */
  default Param<String> distanceCol() {
    return StringParam.of(this, "distanceCol", "the column for the distance from the centre");
  }

  default String getDistanceCol() {
    return getOrDefault(distanceCol());
  }
}
