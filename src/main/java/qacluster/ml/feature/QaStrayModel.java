package qacluster.ml.feature;

import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.RowLimits;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.ml.internal.ModelWriter;
import qacluster.ml.internal.SharedParams;
import qacluster.prepare.Steps;
import qacluster.prepare.stats.StrayFence;
import qacluster.table.ColumnStep;

/**
 * Marks the stray rows in the column {@code qacluster_excluded}, for which a model gives the
 * cluster −1. Only the job fits this stage, and only if its data has such rows.
 */
public final class QaStrayModel extends Model<QaStrayModel>
    implements MLWritable, Steps.Stage, SharedParams.InputCol {
  private static final long serialVersionUID = 1;

  private final String uid;
  private ModelData contents = new ModelData();

  /** For the service loader of Spark Connect. */
  public QaStrayModel() {
    this(Identifiable.randomUID("QaStrayModel"));
  }

  /** For Spark's loading and copying. */
  public QaStrayModel(String uid) {
    this.uid = uid;
  }

  static QaStrayModel of(String inputCol, StrayFence fence) {
    QaStrayModel stage = new QaStrayModel(Identifiable.randomUID("qaStrays"));
    stage.set(stage.inputCol(), inputCol);
    return stage.holding(
        new ModelData()
            .with("centre", fence.centre())
            .with("scales", fence.scales())
            .with("limit", new double[] {fence.limit()})
            .with("groups", fence.groups()));
  }

  private QaStrayModel holding(ModelData saved) {
    contents = saved;
    return this;
  }

  public static MLReader<QaStrayModel> read() {
    return new ModelReader<>(QaStrayModel.class, QaStrayModel::holding);
  }

  public static QaStrayModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public ColumnStep step() {
    double[] centre = contents.numbers("centre");
    int groups = contents.numbers("groups").length / centre.length;
    StrayFence fence =
        new StrayFence(
            centre,
            contents.numbers("scales"),
            contents.numbers("limit")[0],
            groups == 0 ? new double[0][] : contents.rows("groups", groups),
            0);
    return ColumnStep.<Vector>of(
        getInputCol(),
        RowLimits.EXCLUDED,
        DataTypes.BooleanType,
        point -> fence.isStray(point.toArray()));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.features(schema, getInputCol());
    return Columns.append(schema, RowLimits.EXCLUDED, DataTypes.BooleanType);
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
  public QaStrayModel copy(ParamMap extra) {
    QaStrayModel copy = defaultCopy(extra);
    return copy.holding(contents);
  }
}
