package qacluster.ml;

import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import qacluster.ml.internal.StringParam;

/** Parameters of {@link QaLda} and its model. */
public interface QaLdaParams extends QaParams {
  /** The Dirichlet prior on each topic's share of a document. This is α; unset, it is learned. */
  default DoubleParam docConcentration() {
    return new DoubleParam(
        this,
        "docConcentration",
        "the Dirichlet prior on each topic's share of a document",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getDocConcentration() {
    return (double) getOrDefault(docConcentration());
  }

  /**
   * An α for each topic, in place of {@link #docConcentration}, which in the model is then their
   * mean.
   */
  default DoubleArrayParam docConcentrations() {
    return new DoubleArrayParam(this, "docConcentrations", "a Dirichlet prior for each topic");
  }

  default double[] getDocConcentrations() {
    return getOrDefault(docConcentrations()).clone();
  }

  /**
   * What is learned if no α is given: symmetric, the default, is one α for all topics, and
   * asymmetric one for each.
   */
  default Param<String> docPrior() {
    return StringParam.of(
        this,
        "docPrior",
        "the alpha to learn: symmetric (default), or asymmetric for one per topic",
        ParamValidators.inArray(new String[] {"symmetric", "asymmetric"}));
  }

  default String getDocPrior() {
    return getOrDefault(docPrior());
  }

  /** The Dirichlet prior on each word's share of a topic. This is η; unset, it is learned. */
  default DoubleParam topicConcentration() {
    return new DoubleParam(
        this,
        "topicConcentration",
        "the Dirichlet prior on each word's share of a topic",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getTopicConcentration() {
    return (double) getOrDefault(topicConcentration());
  }

  /** The column for the topic shares. Default topicDistribution. */
  default Param<String> topicDistributionCol() {
    return StringParam.of(this, "topicDistributionCol", "the column for the topic shares");
  }

  default String getTopicDistributionCol() {
    return getOrDefault(topicDistributionCol());
  }
}
