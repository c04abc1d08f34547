package qacluster.ml.feature;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.annotation.Private;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.fit.RowWeights;
import qacluster.ml.QaTokenizer;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.Notices;
import qacluster.ml.internal.SharedParams;
import qacluster.table.RowTable;

/**
 * Chooses the words to count, in place of MLlib's StopWordsRemover and CountVectorizer. It
 * recognizes the language, sizes its limits by the corpus, and orders the words alike in any
 * partitioning. Its input is lists of words, as from {@link QaTokenizer}.
 */
public final class QaVocabulary extends Estimator<CountVectorizerModel>
    implements DefaultParamsWritable,
        SharedParams.InputCol,
        SharedParams.OutputCol,
        SharedParams.WeightCol,
        SharedParams.StopWordLists {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final DoubleParam minDF;
  private final DoubleParam maxDF;
  private final IntParam maxWords;
  private Notices notices = Notices.LOGGED;

  public QaVocabulary() {
    this(Identifiable.randomUID("qaVocabulary"));
  }

  public QaVocabulary(String uid) {
    this.uid = uid;
    setDefault(weightCol(), "");
    minDF =
        new DoubleParam(
            this, "minDF", "the fewest documents that have a word", ParamValidators.gtEq(0));
    maxDF =
        new DoubleParam(
            this, "maxDF", "the most documents that have a word", ParamValidators.gt(0));
    maxWords =
        new IntParam(
            this, "maxWords", "the most words to keep", ParamValidators.inRange(1, 1_000_000));
    setDefault(inputCol(), "words");
    setDefault(outputCol(), "features");
    setDefault(stopWords(), StopWords.AUTO);
    setDefault(extraStopWords(), new String[0]);
    setDefault(maxWords, 50_000);
  }

  public static MLReader<QaVocabulary> read() {
    return new DefaultParamsReader<>();
  }

  public static QaVocabulary load(String path) {
    return read().load(path);
  }

  /** The languages that have a list of stop words. */
  public static List<String> languages() {
    return StopWords.LANGUAGES;
  }

  /** The column of word lists. Default words. */
  public QaVocabulary setInputCol(String value) {
    set(inputCol(), value);
    return this;
  }

  /** The column of word counts. Default features. */
  public QaVocabulary setOutputCol(String value) {
    set(outputCol(), value);
    return this;
  }

  /** Takes auto, none, or a comma-separated list of {@link #languages}. */
  public QaVocabulary setStopWords(String value) {
    set(stopWords(), value);
    return this;
  }

  public QaVocabulary setExtraStopWords(String[] value) {
    set(extraStopWords(), value.clone());
    return this;
  }

  /**
   * The fewest documents that have a kept word, or below 1 their share. Unset, it is 1 to 5 by the
   * size of the corpus.
   */
  public DoubleParam minDF() {
    return minDF;
  }

  public double getMinDF() {
    return (Double) getOrDefault(minDF);
  }

  public QaVocabulary setMinDF(double value) {
    set(minDF, value);
    return this;
  }

  /**
   * The most documents that have a kept word, or up to 1 their share. Unset, it is 0.5 if that
   * drops only a few words.
   */
  public DoubleParam maxDF() {
    return maxDF;
  }

  public double getMaxDF() {
    return (Double) getOrDefault(maxDF);
  }

  public QaVocabulary setMaxDF(double value) {
    set(maxDF, value);
    return this;
  }

  /** How many of the most widespread words to keep. Up to 1,000,000; default 50,000. */
  public IntParam maxWords() {
    return maxWords;
  }

  public int getMaxWords() {
    return (Integer) getOrDefault(maxWords);
  }

  public QaVocabulary setMaxWords(int value) {
    set(maxWords, value);
    return this;
  }

  /** Hears which words were left out. By default that is logged. The listener is not saved. */
  public QaVocabulary setNoticeListener(Consumer<String> value) {
    notices = new Notices(value);
    return this;
  }

  public QaVocabulary setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public CountVectorizerModel fit(Dataset<?> dataset) {
    return fitTable(RowTable.of(dataset), null);
  }

  /**
   * The job may have a {@code sample} of the documents already.
   *
   * @hidden
   */
  @Private
  public CountVectorizerModel fitTable(RowTable table, @Nullable List<String[]> sample) {
    transformSchema(table.schema());
    JavaRDD<Row> rows =
        table.rows(getInputCol(), RowWeights.checked(getWeightCol(), table.schema()));
    List<String> words =
        new VocabularyBuilder(
                this,
                rows,
                notices,
                () ->
                    sample != null
                        ? sample
                        : DocumentSample.of(rows, getWeightCol(), DocumentSample.USUAL_WORDS))
            .build();
    return new CountVectorizerModel(words.toArray(String[]::new))
        .setInputCol(getInputCol())
        .setOutputCol(getOutputCol())
        .setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    StopWords.requireChoice(getStopWords());
    Columns.requireWordLists(schema, getInputCol());
    return Columns.append(schema, getOutputCol(), SQLDataTypes.VectorType());
  }

  @Override
  public QaVocabulary copy(ParamMap extra) {
    QaVocabulary copy = defaultCopy(extra);
    return copy.setNoticeListener(notices);
  }
}
