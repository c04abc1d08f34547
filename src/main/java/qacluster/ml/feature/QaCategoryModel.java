package qacluster.ml.feature;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import qacluster.UserError;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.ml.internal.ModelWriter;
import qacluster.prepare.CategoryCoder;
import qacluster.table.ColumnStep;

/**
 * The levels of some categorical columns. A value that the training rows did not have is
 * unobserved. The vectors that it adds carry the levels as metadata, by which a mixture and the
 * report know them.
 */
public final class QaCategoryModel extends Model<QaCategoryModel>
    implements QaCategoryParams, MLWritable, CategoryCoder.Stage {
  private static final long serialVersionUID = 1L;
  private static final String COLUMNS = "columns";

  private final String uid;
  private ModelData contents = new ModelData();

  /** For the service loader of Spark Connect. */
  public QaCategoryModel() {
    this(Identifiable.randomUID("QaCategoryModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaCategoryModel(String uid) {
    this.uid = uid;
    QaCategoryEncoder.setDefaults(this);
  }

  public static MLReader<QaCategoryModel> read() {
    return new ModelReader<>(QaCategoryModel.class, QaCategoryModel::holding);
  }

  public static QaCategoryModel load(String path) {
    return read().load(path);
  }

  QaCategoryModel holding(ModelData saved) {
    contents = saved;
    return this;
  }

  /** Other names for the columns that were kept, in their order. */
  public QaCategoryModel setInputCols(String... value) {
    contents = contents.copy().with(COLUMNS, value.clone());
    set(inputCols(), value.clone());
    return this;
  }

  /** Those that were kept, whatever a tuner has copied into the parameter. */
  @Override
  public String[] getInputCols() {
    return contents.texts(COLUMNS).clone();
  }

  @Override // Two interfaces declare it.
  public String getFeaturesCol() {
    return QaCategoryParams.super.getFeaturesCol();
  }

  public QaCategoryModel setOutputCol(String value) {
    set(outputCol(), value);
    return this;
  }

  /** The levels of each of the {@link #getInputCols columns}, in the order of their numbers. */
  public List<List<String>> levels() {
    return coder().categories().levels();
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public CategoryCoder coder() {
    return new CategoryCoder(List.of(getInputCols()), contents, getOneHot());
  }

  @Override
  public String uid() {
    return uid;
  }

  static void requireInputs(QaCategoryParams stage, StructType schema) {
    for (String name : stage.getInputCols()) {
      DataType type = Columns.typeOf(schema, name, "inputCols");
      if (Columns.isVector(type)
          || type instanceof ArrayType
          || type instanceof MapType
          || type instanceof StructType
          || type instanceof BinaryType) {
        throw new UserError(
            "The column '%s' holds %s. Give `inputCols` of text, truth values or numbers."
                .formatted(name, type.simpleString()));
      }
    }
    if (!stage.getFeaturesCol().isEmpty()) {
      Columns.features(schema, stage.getFeaturesCol());
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    requireInputs(this, schema);
    return Columns.append(schema, step().output());
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public ColumnStep step() {
    CategoryCoder coder = coder();
    int first = getFeaturesCol().isEmpty() ? 0 : 1;
    return new ColumnStep(
        Stream.concat(Stream.of(getFeaturesCol()).limit(first), Stream.of(getInputCols())).toList(),
        coder
            .categories()
            .marking(DataTypes.createStructField(getOutputCol(), SQLDataTypes.VectorType(), true)),
        values ->
            coder.encode(
                first == 0 ? Vectors.zeros(0) : FeatureKind.present((Vector) values[0]),
                Arrays.copyOfRange(values, first, values.length)));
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
  public QaCategoryModel copy(ParamMap extra) {
    QaCategoryModel copy = defaultCopy(extra);
    return copy.holding(contents).setParent(parent());
  }
}
