package qacluster.ml.feature;

import java.util.List;
import org.apache.spark.annotation.Private;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import qacluster.fit.RowWeights;
import qacluster.ml.internal.SharedParams;
import qacluster.table.RowTable;

/**
 * An estimator that learns from a sample of the documents how to change their lists of words. Equal
 * documents count once.
 *
 * @param <E> the estimator
 * @param <M> its model
 */
abstract class QaWordEstimator<E extends QaWordEstimator<E, M>, M extends QaWordModel<M>>
    extends Estimator<M>
    implements DefaultParamsWritable,
        SharedParams.InputCol,
        SharedParams.OutputCol,
        SharedParams.WeightCol {
  private static final long serialVersionUID = 1L;

  private final String uid;

  QaWordEstimator(String uid, String usualOutputCol) {
    this.uid = uid;
    setDefault(inputCol(), "words");
    setDefault(outputCol(), usualOutputCol);
    setDefault(weightCol(), "");
  }

  /** About how many words the sample has. */
  abstract int sampledWords();

  abstract M learn(List<String[]> documents);

  /** The column of word lists. Default words. */
  public E setInputCol(String value) {
    set(inputCol(), value);
    return self();
  }

  /** The column of word lists to add. */
  public E setOutputCol(String value) {
    set(outputCol(), value);
    return self();
  }

  /** A row of weight 0 is left out of the sample. Default empty: none is. */
  public E setWeightCol(String value) {
    set(weightCol(), value);
    return self();
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public M fit(Dataset<?> dataset) {
    return fitTable(RowTable.of(dataset));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public M fitTable(RowTable table) {
    transformSchema(table.schema());
    JavaRDD<Row> rows =
        table.rows(getInputCol(), RowWeights.checked(getWeightCol(), table.schema()));
    return learn(DocumentSample.of(rows, getWeightCol(), sampledWords()))
        .setInputCol(getInputCol())
        .setOutputCol(getOutputCol())
        .setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return QaWordModel.edited(schema, getInputCol(), getOutputCol());
  }

  @Override
  public E copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @SuppressWarnings("unchecked") // Each subclass names itself as E.
  private E self() {
    return (E) this;
  }
}
