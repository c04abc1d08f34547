package qacluster.ml.feature;

import java.util.List;
import java.util.Set;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.internal.SharedParams;
import qacluster.prepare.text.Collocations;
import qacluster.prepare.text.WordCompany;

/**
 * Finds words that belong together, such as "prime minister" and "bank of england". It goes between
 * {@link qacluster.ml.QaTokenizer} and {@link QaVocabulary}. The default {@code outputCol} is
 * {@code terms}.
 */
public final class QaPhraseDetector extends QaWordEstimator<QaPhraseDetector, QaPhraseModel>
    implements SharedParams.StopWordLists {
  private static final long serialVersionUID = 1L;

  public QaPhraseDetector() {
    this(Identifiable.randomUID("qaPhrases"));
  }

  public QaPhraseDetector(String uid) {
    super(uid, "terms");
    setDefault(stopWords(), StopWords.AUTO);
    setDefault(extraStopWords(), new String[0]);
  }

  public static MLReader<QaPhraseDetector> read() {
    return new DefaultParamsReader<>();
  }

  public static QaPhraseDetector load(String path) {
    return read().load(path);
  }

  /** The words that cannot begin or end a phrase, as in {@link QaVocabulary#setStopWords}. */
  public QaPhraseDetector setStopWords(String value) {
    set(stopWords(), value);
    return this;
  }

  /** More such words. Default none. */
  public QaPhraseDetector setExtraStopWords(String[] value) {
    set(extraStopWords(), value.clone());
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
      StopWords.recognized(WordCompany.frequencies(documents))
          .forEach(language -> left.addAll(StopWords.of(language)));
    }
    // A phrase that the vocabulary left out as rare would take its words with it.
    return new QaPhraseModel(
        uid(),
        Collocations.find(documents, left, VocabularyBuilder.leastDocuments(documents.size())));
  }
}
