package qacluster.ml.feature;

import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelWriter;
import qacluster.ml.internal.StringParam;
import qacluster.prepare.Steps;
import qacluster.table.ColumnStep;

/**
 * A fitted stage that makes one vector of another.
 *
 * @param <M> the model
 */
abstract class VectorModel<M extends VectorModel<M>> extends Model<M>
    implements MLWritable, Steps.Stage {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> inputCol;
  private final Param<String> outputCol;
  ModelData contents = new ModelData();

  VectorModel(String uid) {
    this.uid = uid;
    inputCol = StringParam.of(this, "inputCol", "the column of vectors");
    outputCol = StringParam.of(this, "outputCol", "the column of vectors to add");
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
    set(inputCol, input);
    set(outputCol, output);
    return holding(fitted);
  }

  public Param<String> inputCol() {
    return inputCol;
  }

  public Param<String> outputCol() {
    return outputCol;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.features(schema, getOrDefault(inputCol));
    return Columns.append(schema, Columns.vectorField(getOrDefault(outputCol), outputSize()));
  }

  @Private
  @Override
  public ColumnStep step() {
    return ColumnStep.<Vector>of(
        getOrDefault(inputCol), getOrDefault(outputCol), SQLDataTypes.VectorType(), this::project);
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
