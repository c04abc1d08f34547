package qacluster.ml;

import java.util.Arrays;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.SharedParams;
import qacluster.ml.internal.StringParam;
import qacluster.ml.internal.VersionedStageReader;
import qacluster.prepare.Steps;
import qacluster.prepare.text.WordBreaker;
import qacluster.table.ColumnStep;

/**
 * Breaks text into lower-case words by the rules of Unicode (UAX #29), with dictionaries for
 * Chinese, Japanese, Thai and other scripts that put no spaces between words. The result is the
 * same under every default locale. An emoji is a word. Numbers and punctuation are not, and null
 * gives no words. Names such as C++ and C# stay whole.
 */
public final class QaTokenizer extends Transformer
    implements DefaultParamsWritable,
        Steps.Stage,
        SharedParams.InputCol,
        SharedParams.OutputCol,
        SharedParams.FormatVersion {
  private static final long serialVersionUID = 1L;

  /**
   * Version 1 kept all markup, and cut C++ and C# down to c. Versions 1 and 2 dropped emoji. A
   * saved stage keeps its version's rules.
   */
  private static final int FORMAT_VERSION = 3;

  private final String uid;
  private final BooleanParam keepMarkup;
  private final Param<String> itemSeparator;

  public QaTokenizer() {
    this(Identifiable.randomUID("qaTokenizer"));
  }

  public QaTokenizer(String uid) {
    this.uid = uid;
    keepMarkup =
        new BooleanParam(this, "keepMarkup", "whether links, tags and entities are read as words");
    itemSeparator =
        StringParam.of(
            this, "itemSeparator", "what separates the items of a text; empty for words");
    setDefault(itemSeparator, "");
    setDefault(keepMarkup, false);
    setDefault(inputCol(), "text");
    setDefault(outputCol(), "words");
    setDefault(formatVersion(), FORMAT_VERSION);
  }

  /** The words of one text. Needs no Spark session. */
  public static String[] words(@Nullable String text) {
    return new WordBreaker(false, FORMAT_VERSION, "").words(text);
  }

  /** The column of text. Default: {@code text}. */
  public QaTokenizer setInputCol(String name) {
    set(inputCol(), name);
    return this;
  }

  /** The column of words to add. Default: {@code words}. */
  public QaTokenizer setOutputCol(String name) {
    set(outputCol(), name);
    return this;
  }

  /**
   * Whether links, mentions, HTML tags and entities are read as they stand. Default false: the
   * first three are dropped, and entities decoded.
   */
  public BooleanParam keepMarkup() {
    return keepMarkup;
  }

  public boolean getKeepMarkup() {
    return (Boolean) getOrDefault(keepMarkup);
  }

  public QaTokenizer setKeepMarkup(boolean value) {
    set(keepMarkup, value);
    return this;
  }

  /** If set, a text is a list of items with this between them. Each stays whole. Default empty. */
  public Param<String> itemSeparator() {
    return itemSeparator;
  }

  public String getItemSeparator() {
    return getOrDefault(itemSeparator);
  }

  public QaTokenizer setItemSeparator(String value) {
    set(itemSeparator, value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (!(schema.apply(getInputCol()).dataType() instanceof StringType)) {
      throw new UserError("Column " + getInputCol() + " must hold strings.");
    }
    if (Arrays.asList(schema.fieldNames()).contains(getOutputCol())) {
      throw new UserError("Column " + getOutputCol() + " exists already. Call setOutputCol.");
    }
    return schema.add(getOutputCol(), DataTypes.createArrayType(DataTypes.StringType));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public ColumnStep step() {
    return ColumnStep.<String>of(
        getInputCol(),
        getOutputCol(),
        DataTypes.createArrayType(DataTypes.StringType),
        WordBreaker.of(this)::words);
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return Columns.with(dataset, transformSchema(dataset.schema()), step());
  }

  @Override
  public QaTokenizer copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  public static MLReader<QaTokenizer> read() {
    return new VersionedStageReader<>(FORMAT_VERSION);
  }

  public static QaTokenizer load(String path) {
    return read().load(path);
  }
}
