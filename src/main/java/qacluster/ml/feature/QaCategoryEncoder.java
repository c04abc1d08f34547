package qacluster.ml.feature;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.fit.RowWeights;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.Notices;
import qacluster.ml.internal.SharedParams;
import qacluster.table.RowTable;

/**
 * Adds categorical columns to a vector of numbers. Rare values are pooled, and a column of names or
 * codes is left out.
 *
 * <pre>{@code
 * new Pipeline().setStages(new PipelineStage[] {
 *   new QaCategoryEncoder().setInputCols("plan", "region").setFeaturesCol("features").setOneHot(false),
 *   new QaGaussianMixture().setK(5).setFeaturesCol("encoded")
 * });
 * }</pre>
 */
public final class QaCategoryEncoder extends Estimator<QaCategoryModel>
    implements QaCategoryParams, DefaultParamsWritable, SharedParams.WeightCol {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private Notices notices = Notices.LOGGED;

  public QaCategoryEncoder() {
    this(Identifiable.randomUID("qaCategories"));
  }

  public QaCategoryEncoder(String uid) {
    this.uid = uid;
    setDefault(weightCol(), "");
    setDefaults(this);
  }

  static void setDefaults(QaCategoryParams stage) {
    stage.setDefault(stage.inputCols(), new String[0]);
    stage.setDefault(stage.featuresCol(), "");
    stage.setDefault(stage.outputCol(), "encoded");
    stage.setDefault(stage.oneHot(), true);
  }

  public static MLReader<QaCategoryEncoder> read() {
    return new DefaultParamsReader<>();
  }

  public static QaCategoryEncoder load(String path) {
    return read().load(path);
  }

  public QaCategoryEncoder setInputCols(String... value) {
    set(inputCols(), value.clone());
    return this;
  }

  public QaCategoryEncoder setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  public QaCategoryEncoder setOutputCol(String value) {
    set(outputCol(), value);
    return this;
  }

  public QaCategoryEncoder setOneHot(boolean value) {
    set(oneHot(), value);
    return this;
  }

  public QaCategoryEncoder setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  /**
   * Hears which columns were pooled or left out. By default that is logged. The listener is not
   * saved.
   */
  public QaCategoryEncoder setNoticeListener(Consumer<String> value) {
    notices = new Notices(value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public QaCategoryModel fit(Dataset<?> dataset) {
    return fitTable(RowTable.of(dataset), false);
  }

  /**
   * Columns that the user has {@code named} stay, however many levels they have.
   *
   * @hidden
   */
  @Private
  public QaCategoryModel fitTable(RowTable table, boolean named) {
    transformSchema(table.schema());
    String[] names = getInputCols();
    LevelCounts.Levels levels =
        LevelCounts.of(
                table.rows(
                    ArrayUtils.add(names, RowWeights.checked(getWeightCol(), table.schema()))),
                names.length,
                getWeightCol())
            .levels(List.of(names), named, notices);
    if (levels.names().isEmpty() && getFeaturesCol().isEmpty()) {
      throw new UserError(
          "There is nothing to cluster in "
              + Messages.list(List.of(names))
              + ": a category needs at least two values that recur. Give other columns.");
    }
    QaCategoryModel model = new QaCategoryModel(uid).holding(levels.contents());
    model.set(model.featuresCol(), getFeaturesCol());
    model.set(model.oneHot(), getOneHot());
    return model
        .setInputCols(levels.names().toArray(String[]::new))
        .setOutputCol(getOutputCol())
        .setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (getInputCols().length == 0) {
      throw new UserError("There is no column to encode. Set `inputCols`.");
    }
    QaCategoryModel.requireInputs(this, schema);
    return Columns.append(schema, getOutputCol(), SQLDataTypes.VectorType());
  }

  @Override
  public QaCategoryEncoder copy(ParamMap extra) {
    QaCategoryEncoder copy = defaultCopy(extra);
    return copy.setNoticeListener(notices);
  }
}
