package qacluster.ml.feature;

import java.util.List;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.ml.internal.VersionedStageReader;
import qacluster.prepare.text.PhraseJoiner;
import qacluster.prepare.text.WordEdit;

/** Joins the words of the phrases that {@link QaPhraseDetector} found. The longest phrase wins. */
public final class QaPhraseModel extends QaWordModel<QaPhraseModel> {
  private static final long serialVersionUID = 1L;

  private final StringArrayParam phrases;

  /** For the service loader of Spark Connect. */
  public QaPhraseModel() {
    this(Identifiable.randomUID("QaPhraseModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaPhraseModel(String uid) {
    super(uid);
    phrases = new StringArrayParam(this, "phrases", "the phrases, with blanks between their words");
  }

  QaPhraseModel(String uid, List<String> found) {
    this(uid);
    set(phrases, found.toArray(String[]::new));
  }

  public static MLReader<QaPhraseModel> read() {
    return new VersionedStageReader<>(FORMAT_VERSION);
  }

  public static QaPhraseModel load(String path) {
    return read().load(path);
  }

  /** The phrases, the commonest first. Each has blanks between its words. */
  public StringArrayParam phrases() {
    return phrases;
  }

  public List<String> getPhrases() {
    return List.of(getOrDefault(phrases));
  }

  @Override
  WordEdit edit() {
    return new PhraseJoiner(getPhrases());
  }
}
