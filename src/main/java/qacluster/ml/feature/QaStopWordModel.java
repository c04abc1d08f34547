package qacluster.ml.feature;

import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.ml.internal.VersionedStageReader;
import qacluster.prepare.text.LanguageFilter;
import qacluster.prepare.text.WordCompany;
import qacluster.prepare.text.WordEdit;

/**
 * Takes out the stop words of each document's own language, so that German "die" goes and English
 * "die" stays. Only the job fits this stage, for a corpus in several languages.
 */
public final class QaStopWordModel extends QaWordModel<QaStopWordModel> {
  private static final long serialVersionUID = 1;

  private final StringArrayParam lists;

  /** For the service loader of Spark Connect. */
  public QaStopWordModel() {
    this(Identifiable.randomUID("QaStopWordModel"));
  }

  /** For Spark's loading and copying. */
  public QaStopWordModel(String uid) {
    super(uid);
    lists =
        new StringArrayParam(this, "lists", "each language's stop words, with blanks between them");
  }

  /**
   * The languages that a choice of stop words names, or for auto those of the documents.
   *
   * @hidden
   */
  @Private
  public static List<String> languages(String choice, Supplier<List<String[]>> documents) {
    return choice.equalsIgnoreCase(StopWords.AUTO)
        ? StopWords.recognized(WordCompany.frequencies(documents.get()))
        : StopWords.languages(choice);
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public static QaStopWordModel of(List<String> languages) {
    QaStopWordModel stage = new QaStopWordModel();
    stage.set(
        stage.lists,
        languages.stream()
            .map(language -> String.join(" ", new TreeSet<>(StopWords.of(language))))
            .toArray(String[]::new));
    return stage;
  }

  public static MLReader<QaStopWordModel> read() {
    return new VersionedStageReader<>(FORMAT_VERSION);
  }

  public static QaStopWordModel load(String path) {
    return read().load(path);
  }

  /** Each language's stop words, with blanks between them. */
  public StringArrayParam lists() {
    return lists;
  }

  @Override
  WordEdit edit() {
    return new LanguageFilter(List.of(getOrDefault(lists)));
  }
}
