package qacluster.ml.feature;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import qacluster.ml.internal.SharedParams;
import qacluster.ml.internal.StringParam;

/** Parameters of {@link QaCategoryEncoder} and its model. */
public interface QaCategoryParams extends Params, SharedParams.OutputCol {
  /**
   * The categorical columns: of text, truth values or numbers. Null and empty text are unobserved.
   */
  default StringArrayParam inputCols() {
    return new StringArrayParam(this, "inputCols", "the categorical columns");
  }

  default String[] getInputCols() {
    return getOrDefault(inputCols()).clone();
  }

  /** The vectors of numbers that come before the categories. Default empty: there are none. */
  default Param<String> featuresCol() {
    return StringParam.of(
        this, "featuresCol", "the column of the numbers' vectors; empty if there are none");
  }

  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /**
   * Whether each level gets an entry, scaled so that its column has a variance of 1 in all. That
   * suits k-means and a cut. For a mixture set it to false: each column then gets one entry, with
   * its level's number or −1. Default true.
   */
  default BooleanParam oneHot() {
    return new BooleanParam(
        this, "oneHot", "whether each level gets an entry; false for a mixture");
  }

  default boolean getOneHot() {
    return (boolean) getOrDefault(oneHot());
  }
}
