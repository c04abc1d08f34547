package qacluster.ml.feature;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.apache.spark.ml.Model;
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
import qacluster.prepare.stats.Logarithm;

/**
 * Takes the logarithm of some entries of each vector. {@link QaPointPreprocessor} makes it. Below
 * an entry's knee the logarithm goes on as a line, so that 0 and negative values have one too.
 */
public final class QaLogarithmModel extends Model<QaLogarithmModel>
    implements MLWritable, Projection {
  private static final long serialVersionUID = 1L;
  private static final String KNEES = "knees";

  private final String uid;
  private final Param<String> inputCol;
  private final Param<String> outputCol;
  private double[] knees = {};

  /** For the service loader of Spark Connect. */
  public QaLogarithmModel() {
    this(Identifiable.randomUID("QaLogarithmModel"));
  }

  /** For Spark's loading and copying. */
  public QaLogarithmModel(String uid) {
    this.uid = uid;
    inputCol = StringParam.of(this, "inputCol", "the column of vectors");
    outputCol = StringParam.of(this, "outputCol", "the column of vectors to add");
  }

  static QaLogarithmModel of(String inputCol, String outputCol, double[] knees) {
    QaLogarithmModel stage = new QaLogarithmModel(Identifiable.randomUID("qaLogarithms"));
    stage.set(stage.inputCol, inputCol);
    stage.set(stage.outputCol, outputCol);
    return stage.holding(knees);
  }

  private QaLogarithmModel holding(double[] saved) {
    knees = saved;
    return this;
  }

  public static MLReader<QaLogarithmModel> read() {
    return new ModelReader<>(
        QaLogarithmModel.class, (stage, saved) -> stage.holding(saved.numbers(KNEES)));
  }

  public static QaLogarithmModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return new ModelWriter(this, new ModelData().with(KNEES, knees));
  }

  public Param<String> inputCol() {
    return inputCol;
  }

  public Param<String> outputCol() {
    return outputCol;
  }

  /**
   * For each entry, the least value whose logarithm is exact; 0 for an entry that stays as it is.
   */
  public double[] knees() {
    return knees.clone();
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.features(schema, getOrDefault(inputCol));
    return Columns.append(schema, Columns.vectorField(getOrDefault(outputCol), knees.length));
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

  /** The logarithms of one vector. */
  @Override
  public Vector project(Vector vector) {
    return entrywise(vector, Logarithm::of);
  }

  /** The vector that has these logarithms. */
  public Vector restore(Vector logarithms) {
    return entrywise(logarithms, Logarithm::inverse);
  }

  private Vector entrywise(Vector vector, DoubleBinaryOperator change) {
    FeatureKind.requireSize(vector, knees.length);
    double[] given = vector.toArray();
    double[] changed = new double[knees.length];
    Arrays.setAll(changed, j -> change.applyAsDouble(given[j], knees[j]));
    return Vectors.dense(changed);
  }

  @Override
  public QaLogarithmModel copy(ParamMap extra) {
    QaLogarithmModel copy = defaultCopy(extra);
    return copy.holding(knees);
  }
}
