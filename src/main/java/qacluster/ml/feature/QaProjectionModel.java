package qacluster.ml.feature;

import java.util.Arrays;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import qacluster.fit.FeatureKind;
import qacluster.fit.Projection;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.ml.internal.ModelWriter;
import qacluster.ml.internal.StringParam;

/**
 * Projects wide vectors onto principal components, as MLlib's PCAModel does, but holds only the
 * columns that were in use. {@link QaPointPreprocessor} makes it.
 */
public final class QaProjectionModel extends Model<QaProjectionModel>
    implements MLWritable, Projection {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> inputCol;
  private final Param<String> outputCol;
  private ModelData contents = new ModelData();
  private int[] columns = {};

  /** For the service loader of Spark Connect. */
  public QaProjectionModel() {
    this(Identifiable.randomUID("QaProjectionModel"));
  }

  /** For Spark's loading and copying. */
  public QaProjectionModel(String uid) {
    this.uid = uid;
    inputCol = StringParam.of(this, "inputCol", "the column of wide vectors");
    outputCol = StringParam.of(this, "outputCol", "the column of their components");
  }

  /**
   * {@code components} has, one after the other, each component's entries in the {@code columns}.
   */
  static QaProjectionModel of(
      String inputCol, String outputCol, int size, int[] columns, double[] components) {
    QaProjectionModel stage = new QaProjectionModel(Identifiable.randomUID("qaProjection"));
    stage.set(stage.inputCol, inputCol);
    stage.set(stage.outputCol, outputCol);
    return stage.holding(
        new ModelData()
            .with("size", new int[] {size})
            .with("columns", columns)
            .with("components", components));
  }

  private QaProjectionModel holding(ModelData saved) {
    contents = saved;
    columns = saved.wholeNumbers("columns");
    return this;
  }

  public static MLReader<QaProjectionModel> read() {
    return new ModelReader<>(QaProjectionModel.class, QaProjectionModel::holding);
  }

  public static QaProjectionModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return new ModelWriter(this, contents);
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
    int count = contents.numbers("components").length / contents.numbers("columns").length;
    return Columns.append(schema, Columns.vectorField(getOrDefault(outputCol), count));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return Columns.projected(
        dataset,
        transformSchema(dataset.schema()),
        getOrDefault(inputCol),
        getOrDefault(outputCol),
        this);
  }

  /** The components of one vector. */
  @Override
  public Vector project(Vector wide) {
    FeatureKind.requireSize(wide, (int) contents.numbers("size")[0]);
    SparseVector vector = FeatureKind.sparsePoint(wide);
    double[] components = contents.numbers("components");
    double[] scores = new double[components.length / columns.length];
    for (int entry = 0; entry < vector.values().length; entry++) {
      int column = Arrays.binarySearch(columns, vector.indices()[entry]);
      for (int i = 0; column >= 0 && i < scores.length; i++) {
        scores[i] += vector.values()[entry] * components[i * columns.length + column];
      }
    }
    return Vectors.dense(scores);
  }

  @Override
  public QaProjectionModel copy(ParamMap extra) {
    QaProjectionModel copy = defaultCopy(extra);
    return copy.holding(contents);
  }
}
