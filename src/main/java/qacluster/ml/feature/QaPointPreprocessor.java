package qacluster.ml.feature;

import static qacluster.ml.feature.PointStages.COMPONENTS;
import static qacluster.ml.feature.PointStages.FEATURES;
import static qacluster.ml.feature.PointStages.LOGARITHMS;
import static qacluster.ml.feature.PointStages.STANDARDIZED;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import qacluster.UserError;
import qacluster.fit.RowWeights;
import qacluster.ml.QaColumns;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.Notices;
import qacluster.ml.internal.ReloadablePipeline;
import qacluster.ml.internal.SharedParams;
import qacluster.table.RowTable;

/**
 * Fits imputation, logarithms, standardization and principal components, in that order, to the
 * vectors in the column {@code features}. Unlike MLlib's own estimators it gives the same bits in
 * every run, and so the same clusters. Its model is a {@link QaColumns}, which records the names of
 * the features, and then a {@link QaLogarithmModel} and MLlib's StandardScalerModel and PCAModel if
 * they were asked for. Vectors of over 4,096 dimensions get a {@link QaProjectionModel} instead.
 */
public final class QaPointPreprocessor extends Estimator<PipelineModel>
    implements DefaultParamsWritable, SharedParams.WeightCol {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final BooleanParam impute;
  private final StringArrayParam logColumns;
  private final BooleanParam standardize;
  private final IntParam pca;
  private final StringArrayParam inputNames;
  private final StringArrayParam missingValues;
  private Notices notices = Notices.LOGGED;

  public QaPointPreprocessor() {
    this(Identifiable.randomUID("qaPointPreprocessor"));
  }

  public QaPointPreprocessor(String uid) {
    this.uid = uid;
    setDefault(weightCol(), "");
    impute = new BooleanParam(this, "impute", "whether the column's mean replaces NaN");
    standardize =
        new BooleanParam(this, "standardize", "whether each column gets mean 0 and variance 1");
    pca =
        new IntParam(
            this,
            "pca",
            "how many principal components to keep, or 0 for no PCA",
            ParamValidators.gtEq(0));
    inputNames = new StringArrayParam(this, "inputNames", "the name of each feature");
    missingValues =
        new StringArrayParam(this, "missingValues", "what marked a missing value in the files");
    logColumns =
        new StringArrayParam(this, "logColumns", "the features to take logarithms of, or auto");
    setDefault(logColumns, new String[0]);
    setDefault(impute, false);
    setDefault(standardize, false);
    setDefault(pca, 0);
    setDefault(inputNames, new String[0]);
    setDefault(missingValues, new String[0]);
  }

  public static MLReader<QaPointPreprocessor> read() {
    return new DefaultParamsReader<>();
  }

  public static QaPointPreprocessor load(String path) {
    return read().load(path);
  }

  /** Whether the column's mean replaces NaN in {@code features}. Default false. */
  public BooleanParam impute() {
    return impute;
  }

  public boolean getImpute() {
    return (Boolean) getOrDefault(impute);
  }

  public QaPointPreprocessor setImpute(boolean value) {
    set(impute, value);
    return this;
  }

  /**
   * The features whose logarithms go into {@code logarithms}: their names, their numbers from 1 if
   * they have none, or auto for those with a long tail. Such a feature is imputed by its geometric
   * mean. Default none.
   */
  public StringArrayParam logColumns() {
    return logColumns;
  }

  public String[] getLogColumns() {
    return getOrDefault(logColumns).clone();
  }

  public QaPointPreprocessor setLogColumns(String... value) {
    set(logColumns, value.clone());
    return this;
  }

  private boolean takesLogarithms() {
    return getLogColumns().length > 0;
  }

  /** Whether to add {@code standardized}, with mean 0 and variance 1. Default false. */
  public BooleanParam standardize() {
    return standardize;
  }

  public boolean getStandardize() {
    return (Boolean) getOrDefault(standardize);
  }

  public QaPointPreprocessor setStandardize(boolean value) {
    set(standardize, value);
    return this;
  }

  /** How many principal components to add as {@code components}. Default 0: none. */
  public IntParam pca() {
    return pca;
  }

  public int getPca() {
    return (Integer) getOrDefault(pca);
  }

  public QaPointPreprocessor setPca(int value) {
    set(pca, value);
    return this;
  }

  /** The name of each feature. Default empty: those that VectorAssembler gave, if any. */
  public StringArrayParam inputNames() {
    return inputNames;
  }

  public String[] getInputNames() {
    return getOrDefault(inputNames).clone();
  }

  public QaPointPreprocessor setInputNames(String[] value) {
    set(inputNames, value.clone());
    return this;
  }

  /**
   * Only recorded, as {@link QaColumns#missingValues}, for the reader of new files. Default none.
   */
  public StringArrayParam missingValues() {
    return missingValues;
  }

  public String[] getMissingValues() {
    return getOrDefault(missingValues).clone();
  }

  public QaPointPreprocessor setMissingValues(String[] value) {
    set(missingValues, value.clone());
    return this;
  }

  /**
   * Hears how many values were imputed and how much variance is kept. By default that is logged.
   * The listener is not saved.
   */
  public QaPointPreprocessor setNoticeListener(Consumer<String> value) {
    notices = new Notices(value);
    return this;
  }

  public QaPointPreprocessor setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The column that the last step fills, which is the one to cluster. */
  public String getOutputCol() {
    return getPca() > 0 ? COMPONENTS : scaledCol();
  }

  private String scaledCol() {
    return getStandardize() ? STANDARDIZED : unscaledCol();
  }

  private String unscaledCol() {
    return takesLogarithms() ? LOGARITHMS : FEATURES;
  }

  @Override
  public PipelineModel fit(Dataset<?> dataset) {
    RowTable table = RowTable.of(dataset);
    transformSchema(table.schema());
    List<String> names =
        getInputNames().length > 0
            ? List.of(getInputNames())
            : Columns.attributeNames(table.schema().apply(FEATURES));
    int size =
        names.isEmpty()
            ? Columns.firstSize(table, FEATURES).orElseThrow(PointStages::noPoints)
            : names.size();
    PointStages fitting =
        new PointStages(
            table,
            FEATURES,
            names,
            size,
            RowWeights.checked(getWeightCol(), table.schema()),
            notices);
    fitting.begin(getImpute(), List.of(getMissingValues()), List.of(getLogColumns()));
    if (getStandardize()) {
      fitting.standardize();
    }
    if (getPca() > 0) {
      fitting.project(getPca());
    }
    return new ReloadablePipeline(uid, fitting.stages()).setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (!List.of(schema.fieldNames()).contains(FEATURES)
        || !Columns.isVector(schema.apply(FEATURES).dataType())) {
      throw new UserError(
          "There is no column of vectors named features. Make one, for example with VectorAssembler.");
    }
    StructType unscaled =
        takesLogarithms() ? Columns.append(schema, LOGARITHMS, SQLDataTypes.VectorType()) : schema;
    StructType scaled =
        getStandardize()
            ? Columns.append(unscaled, STANDARDIZED, SQLDataTypes.VectorType())
            : unscaled;
    return getPca() > 0 ? Columns.append(scaled, COMPONENTS, SQLDataTypes.VectorType()) : scaled;
  }

  @Override
  public QaPointPreprocessor copy(ParamMap extra) {
    QaPointPreprocessor copy = defaultCopy(extra);
    return copy.setNoticeListener(notices);
  }
}
