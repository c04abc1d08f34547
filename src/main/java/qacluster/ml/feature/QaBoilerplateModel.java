package qacluster.ml.feature;

import java.util.List;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.ml.internal.VersionedStageReader;
import qacluster.prepare.text.Passages;
import qacluster.prepare.text.WordEdit;

/**
 * Takes out the passages that {@link QaBoilerplateDetector} found, and any ten words in a row of
 * one. A document that has no other words keeps them all.
 */
public final class QaBoilerplateModel extends QaWordModel<QaBoilerplateModel> {
  private static final long serialVersionUID = 1L;

  private final StringArrayParam passages;

  /** For the service loader of Spark Connect. */
  public QaBoilerplateModel() {
    this(Identifiable.randomUID("QaBoilerplateModel"));
  }

  /** For Spark's loading and copying. Use {@link #load}, or fit an estimator. */
  public QaBoilerplateModel(String uid) {
    super(uid);
    passages =
        new StringArrayParam(this, "passages", "the passages, with blanks between their words");
  }

  QaBoilerplateModel(String uid, List<String> found) {
    this(uid);
    set(passages, found.toArray(String[]::new));
  }

  public static MLReader<QaBoilerplateModel> read() {
    return new VersionedStageReader<>(FORMAT_VERSION);
  }

  public static QaBoilerplateModel load(String path) {
    return read().load(path);
  }

  /** The passages. Each has blanks between its words. */
  public StringArrayParam passages() {
    return passages;
  }

  public List<String> getPassages() {
    return List.of(getOrDefault(passages));
  }

  @Override
  WordEdit edit() {
    return new Passages(getPassages());
  }
}
