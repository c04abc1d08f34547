package qacluster.ml.feature;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.internal.StringParam;
import qacluster.prepare.text.Collocations;

/**
 * Finds words that belong together, such as "prime minister" and "bank of england". It goes between
 * {@link qacluster.ml.QaTokenizer} and {@link QaVocabulary}. The default {@code outputCol} is
 * {@code terms}.
 */
public final class QaPhraseDetector extends QaWordEstimator<QaPhraseDetector, QaPhraseModel> {
  private static final long serialVersionUID = 1L;

  private final Param<String> stopWords;
  private final StringArrayParam extraStopWords;

  public QaPhraseDetector() {
    this(Identifiable.randomUID("qaPhrases"));
  }

  public QaPhraseDetector(String uid) {
    super(uid, "terms");
    stopWords =
        StringParam.of(this, "stopWords", "auto, none, or a comma-separated list of languages");
    extraStopWords = new StringArrayParam(this, "extraStopWords", "more stop words");
    setDefault(stopWords, StopWords.AUTO);
    setDefault(extraStopWords, new String[0]);
  }

  public static MLReader<QaPhraseDetector> read() {
    return new DefaultParamsReader<>();
  }

  public static QaPhraseDetector load(String path) {
    return read().load(path);
  }

  /** The words that cannot begin or end a phrase, as in {@link QaVocabulary#stopWords}. */
  public Param<String> stopWords() {
    return stopWords;
  }

  public String getStopWords() {
    return getOrDefault(stopWords);
  }

  public QaPhraseDetector setStopWords(String value) {
    set(stopWords, value);
    return this;
  }

  /** More such words. Default none. */
  public StringArrayParam extraStopWords() {
    return extraStopWords;
  }

  public String[] getExtraStopWords() {
    return getOrDefault(extraStopWords).clone();
  }

  public QaPhraseDetector setExtraStopWords(String[] value) {
    set(extraStopWords, value.clone());
    return this;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    StopWords.requireChoice(getStopWords());
    return super.transformSchema(schema);
  }

  @Override
  int sampledWords() {
    return 4_000_000;
  }

  @Override
  QaPhraseModel learn(List<String[]> documents) {
    Set<String> left = StopWords.named(getStopWords(), getExtraStopWords());
    if (getStopWords().equalsIgnoreCase(StopWords.AUTO)) {
      Map<String, Double> frequencies = new HashMap<>();
      documents.forEach(
          words ->
              Stream.of(words)
                  .distinct()
                  .forEach(word -> frequencies.merge(word, 1.0, Double::sum)));
      StopWords.recognized(frequencies).forEach(language -> left.addAll(StopWords.of(language)));
    }
    // A phrase that the vocabulary left out as rare would take its words with it.
    return new QaPhraseModel(
        uid(),
        Collocations.find(documents, left, VocabularyBuilder.leastDocuments(documents.size())));
  }
}
