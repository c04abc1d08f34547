package qacluster.ml.feature;

import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.StringParam;
import qacluster.ml.internal.VersionedStageReader;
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
    implements DefaultParamsWritable, Steps.Stage {
  private static final long serialVersionUID = 1L;

  static final int FORMAT_VERSION = 1;

  private final String uid;
  private final Param<String> inputCol;
  private final Param<String> outputCol;
  private final IntParam formatVersion;

  QaWordModel(String uid) {
    this.uid = uid;
    inputCol = StringParam.of(this, "inputCol", "the column of word lists");
    outputCol = StringParam.of(this, "outputCol", "the column of word lists to add");
    formatVersion = new IntParam(this, VersionedStageReader.PARAM, "the version of the saved form");
    setDefault(formatVersion, FORMAT_VERSION);
  }

  abstract WordEdit edit();

  static StructType edited(StructType schema, String inputCol, String outputCol) {
    Columns.requireWordLists(schema, inputCol);
    return Columns.append(schema, outputCol, DataTypes.createArrayType(DataTypes.StringType));
  }

  /** The column of word lists. */
  public Param<String> inputCol() {
    return inputCol;
  }

  public String getInputCol() {
    return getOrDefault(inputCol);
  }

  public M setInputCol(String value) {
    set(inputCol, value);
    return self();
  }

  /** The column of word lists to add. */
  public Param<String> outputCol() {
    return outputCol;
  }

  public String getOutputCol() {
    return getOrDefault(outputCol);
  }

  public M setOutputCol(String value) {
    set(outputCol, value);
    return self();
  }

  /** The version of the saved form. */
  public IntParam formatVersion() {
    return formatVersion;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return edited(schema, getInputCol(), getOutputCol());
  }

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
