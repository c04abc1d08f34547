package qacluster.ml.feature;

import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelWriter;
import qacluster.ml.internal.SharedParams;
import qacluster.prepare.Steps;
import qacluster.table.ColumnStep;

/**
 * A fitted stage that makes one vector of another.
 *
 * @param <M> the model
 */
abstract class VectorModel<M extends VectorModel<M>> extends Model<M>
    implements MLWritable, Steps.Stage, SharedParams.InputCol, SharedParams.OutputCol {
  private static final long serialVersionUID = 1L;

  private final String uid;
  ModelData contents = new ModelData();

  VectorModel(String uid) {
    this.uid = uid;
  }

  /** What the stage makes of one vector. */
  public abstract Vector project(Vector vector);

  abstract int outputSize();

  @SuppressWarnings("unchecked") // Each subclass names itself as M.
  M holding(ModelData saved) {
    contents = saved;
    return (M) this;
  }

  final M between(String input, String output, ModelData fitted) {
    set(inputCol(), input);
    set(outputCol(), output);
    return holding(fitted);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.features(schema, getInputCol());
    return Columns.append(schema, Columns.vectorField(getOutputCol(), outputSize()));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public ColumnStep step() {
    return ColumnStep.<Vector>of(
        getInputCol(), getOutputCol(), SQLDataTypes.VectorType(), this::project);
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return Columns.with(dataset, transformSchema(dataset.schema()), step());
  }

  @Override
  public MLWriter write() {
    return new ModelWriter(this, contents);
  }

  @Override
  public M copy(ParamMap extra) {
    M copy = defaultCopy(extra);
    return copy.holding(contents);
  }
}
