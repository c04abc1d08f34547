package qacluster.ml;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;

/** Parameters of {@link QaSpectralClustering} and its model. */
public interface QaSpectralClusteringParams extends QaParams {
  /**
   * How many nearest points each point is joined to. Default 10, or fewer if clusters would be
   * smaller.
   */
  default IntParam neighbors() {
    return new IntParam(
        uid(),
        "neighbors",
        "on points: edges from each point, from 1 to 1,000. Default: 10",
        ParamValidators.inRange(1, 1000));
  }

  default int getNeighbors() {
    return (int) getOrDefault(neighbors());
  }

  /** The column of each edge's first vertex. Setting it makes the input an edge list. */
  default Param<String> srcCol() {
    return new Param<>(uid(), "srcCol", "the column of each edge's first vertex");
  }

  default String getSrcCol() {
    return getOrDefault(srcCol());
  }

  /** The column of each edge's second vertex. Default dst. */
  default Param<String> dstCol() {
    return new Param<>(uid(), "dstCol", "the column of each edge's second vertex");
  }

  default String getDstCol() {
    return getOrDefault(dstCol());
  }

  /** The column of edge weights. Default empty: every edge weighs 1. */
  default Param<String> weightCol() {
    return new Param<>(uid(), "weightCol", "the column of edge weights");
  }

  default String getWeightCol() {
    return getOrDefault(weightCol());
  }
}
