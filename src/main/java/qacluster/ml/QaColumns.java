package qacluster.ml;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import qacluster.UserError;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FeatureMatcher;
import qacluster.ml.internal.Notices;
import qacluster.ml.internal.SharedParams;
import qacluster.ml.internal.VersionedStageReader;
import qacluster.prepare.Steps;
import qacluster.table.ColumnStep;

/**
 * The first stage of a pipeline that a job fitted to numbers. It records what the entries of the
 * {@code features} vector are, puts entries that VectorAssembler has named in that order, refuses a
 * vector of another size, and puts the training means in place of NaN if the fit imputed.
 */
public final class QaColumns extends Transformer
    implements DefaultParamsWritable, Steps.Stage, SharedParams.FormatVersion {
  private static final long serialVersionUID = 1L;

  /** Version 2 is stored alike, and tells a reader of new files which rules chose the features. */
  private static final int FORMAT_VERSION = 2;

  private static final String FEATURES = "features";

  private final String uid;
  private final IntParam size;
  private final StringArrayParam names;
  private final BooleanParam counts;
  private final StringArrayParam missingValues;
  private final DoubleArrayParam means;

  /** For the service loader of Spark Connect. */
  public QaColumns() {
    this(Identifiable.randomUID("QaColumns"));
  }

  /** For Spark's reader. */
  public QaColumns(String uid) {
    this.uid = uid;
    size = new IntParam(this, "size", "the size of the vectors");
    names = new StringArrayParam(this, "names", "column names or words; empty if unknown");
    counts = new BooleanParam(this, "counts", "whether the entries are word counts");
    missingValues =
        new StringArrayParam(this, "missingValues", "what marked a missing value in the files");
    means = new DoubleArrayParam(this, "means", "the values that replace NaN; empty if none do");
    setDefault(formatVersion(), FORMAT_VERSION);
    // A client of Spark Connect cannot send an empty list.
    setDefault(names, new String[0]);
    setDefault(missingValues, new String[0]);
    setDefault(means, new double[0]);
  }

  /** A stage with the values of the parameters of the same names. */
  public static QaColumns of(
      int size, List<String> names, boolean counts, List<String> missingValues, double[] means) {
    QaColumns stage = new QaColumns(Identifiable.randomUID("qaColumns"));
    stage.set(stage.size, size);
    stage.set(stage.names, names.toArray(String[]::new));
    stage.set(stage.counts, counts);
    stage.set(stage.missingValues, missingValues.toArray(String[]::new));
    stage.set(stage.means, means.clone());
    return stage;
  }

  /** The size of the vectors. */
  public IntParam size() {
    return size;
  }

  public int getSize() {
    return (Integer) getOrDefault(size);
  }

  /** The column name or word of each entry; empty if the input named none. */
  public StringArrayParam names() {
    return names;
  }

  public List<String> getNames() {
    return List.of(getOrDefault(names));
  }

  /** Whether the entries are word counts. */
  public BooleanParam counts() {
    return counts;
  }

  public boolean getCounts() {
    return (Boolean) getOrDefault(counts);
  }

  /** The declared markers of missing values, which a reader of new files turns into NaN. */
  public StringArrayParam missingValues() {
    return missingValues;
  }

  public List<String> getMissingValues() {
    return List.of(getOrDefault(missingValues));
  }

  /** The value that replaces NaN in each entry; empty if the fit did not impute. */
  public DoubleArrayParam means() {
    return means;
  }

  public double[] getMeans() {
    return getOrDefault(means).clone();
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (!schema.apply(FEATURES).dataType().equals(SQLDataTypes.VectorType())) {
      throw new UserError("Column " + FEATURES + " must hold vectors.");
    }
    return new StructType(
        Stream.of(schema.fields())
            .map(
                field ->
                    field.name().equals(FEATURES)
                        ? Columns.vectorField(FEATURES, getSize())
                        : field)
            .toArray(StructField[]::new));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public ColumnStep step() {
    return stepAfter(vector -> vector);
  }

  private ColumnStep stepAfter(FeatureMatcher.Match matched) {
    int expected = getSize();
    double[] fill = getMeans();
    return ColumnStep.<Vector>of(
        FEATURES,
        FEATURES,
        SQLDataTypes.VectorType(),
        vector -> FeatureKind.completed(matched.apply(vector), expected, fill));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    StructType schema = transformSchema(dataset.schema());
    List<String> given = Columns.attributeNames(dataset.schema().apply(FEATURES));
    return Columns.with(dataset, schema, stepAfter(matched(given)));
  }

  /** Names that are all unknown, such as those of an assembled vector's entries, say nothing. */
  private FeatureMatcher.Match matched(List<String> given) {
    Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    known.addAll(getNames());
    return given.stream().noneMatch(known::contains)
        ? vector -> vector
        : new FeatureMatcher(getNames(), getSize(), getCounts(), Notices.LOGGED)
            .match(given, given.size(), false);
  }

  @Override
  public QaColumns copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  public static MLReader<QaColumns> read() {
    return new VersionedStageReader<>(FORMAT_VERSION);
  }

  public static QaColumns load(String path) {
    return read().load(path);
  }
}
