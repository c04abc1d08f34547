package qacluster.ml.feature;

import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.SharedParams;
import qacluster.prepare.Steps;
import qacluster.prepare.text.WordEdit;
import qacluster.table.ColumnStep;
import qacluster.table.WordBag;

/**
 * A fitted stage that changes each document's list of words. A null list becomes an empty one.
 *
 * @param <M> the model
 */
abstract class QaWordModel<M extends QaWordModel<M>> extends Model<M>
    implements DefaultParamsWritable,
        Steps.Stage,
        SharedParams.InputCol,
        SharedParams.OutputCol,
        SharedParams.FormatVersion {
  private static final long serialVersionUID = 1L;

  static final int FORMAT_VERSION = 1;

  private final String uid;

  QaWordModel(String uid) {
    this.uid = uid;
    setDefault(formatVersion(), FORMAT_VERSION);
  }

  abstract WordEdit edit();

  static StructType edited(StructType schema, String inputCol, String outputCol) {
    Columns.requireWordLists(schema, inputCol);
    return Columns.append(schema, outputCol, DataTypes.createArrayType(DataTypes.StringType));
  }

  /** The column of word lists. */
  public M setInputCol(String value) {
    set(inputCol(), value);
    return self();
  }

  /** The column of word lists to add. */
  public M setOutputCol(String value) {
    set(outputCol(), value);
    return self();
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return edited(schema, getInputCol(), getOutputCol());
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public ColumnStep step() {
    WordEdit edit = edit();
    return ColumnStep.of(
        getInputCol(),
        getOutputCol(),
        DataTypes.createArrayType(DataTypes.StringType),
        words -> edit.apply(WordBag.of(words).words()));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return Columns.with(dataset, transformSchema(dataset.schema()), step());
  }

  @Override
  public M copy(ParamMap extra) {
    M copy = defaultCopy(extra);
    return copy.setParent(parent());
  }

  @SuppressWarnings("unchecked") // Each subclass names itself as M.
  private M self() {
    return (M) this;
  }
}
