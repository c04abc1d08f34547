package qacluster.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import qacluster.ml.internal.StringParam;

/** Parameters of {@link QaSpectralClustering} and its model. */
public interface QaSpectralClusteringParams extends QaDistanceParams {
  /**
   * How many nearest points each point is joined to. Default 10, or fewer if clusters would be
   * smaller.
   */
  default IntParam neighbors() {
    return new IntParam(
        this,
        "neighbors",
        "on points: edges from each point, from 1 to 1,000. Default: 10",
        ParamValidators.inRange(1, 1000));
  }

  default int getNeighbors() {
    return (int) getOrDefault(neighbors());
  }

  /**
   * Whether the vertices of small components get the cluster −1, so that the large ones are cut.
   * Small is under half of both an average cluster and the largest component. Default false.
   */
  default BooleanParam dropFragments() {
    return new BooleanParam(
        this, "dropFragments", "give small components no cluster, and cut the large ones");
  }

  default boolean getDropFragments() {
    return (boolean) getOrDefault(dropFragments());
  }

  /** The column of each edge's first vertex. Setting it makes the input an edge list. */
  default Param<String> srcCol() {
    return StringParam.of(this, "srcCol", "the column of each edge's first vertex");
  }

  default String getSrcCol() {
    return getOrDefault(srcCol());
  }

  /** The column of each edge's second vertex. Default dst. */
  default Param<String> dstCol() {
    return StringParam.of(this, "dstCol", "the column of each edge's second vertex");
  }

  default String getDstCol() {
    return getOrDefault(dstCol());
  }

  /** The column of edge weights. Default empty: every edge weighs 1. */
  default Param<String> weightCol() {
    return StringParam.of(this, "weightCol", "the column of edge weights");
  }

  default String getWeightCol() {
    return getOrDefault(weightCol());
  }
}
