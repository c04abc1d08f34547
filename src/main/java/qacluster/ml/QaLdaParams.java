package qacluster.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;

/** Parameters of {@link QaLda} and its model. */
public interface QaLdaParams extends QaParams {
  /** The Dirichlet prior on each topic's share of a document. This is α; unset, it is learned. */
  default DoubleParam docConcentration() {
    return new DoubleParam(
        uid(),
        "docConcentration",
        "the Dirichlet prior on each topic's share of a document",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getDocConcentration() {
    return (double) getOrDefault(docConcentration());
  }

  /** The Dirichlet prior on each word's share of a topic. This is η; unset, it is learned. */
  default DoubleParam topicConcentration() {
    return new DoubleParam(
        uid(),
        "topicConcentration",
        "the Dirichlet prior on each word's share of a topic",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getTopicConcentration() {
    return (double) getOrDefault(topicConcentration());
  }

  /** The column for the topic shares. Default topicDistribution. */
  default Param<String> topicDistributionCol() {
    return new Param<>(uid(), "topicDistributionCol", "the column for the topic shares");
  }

  default String getTopicDistributionCol() {
    return getOrDefault(topicDistributionCol());
  }
}
