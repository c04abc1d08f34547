package qacluster.ml.feature;

import java.util.List;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.prepare.text.Boilerplate;

/**
 * Finds passages that many documents repeat word for word, such as the footers of emails. A passage
 * has at least ten words, and is in at least ten different documents and 1% of all. It is no
 * boilerplate if most of those documents say little else. The default {@code outputCol} is {@code
 * ownWords}.
 */
public final class QaBoilerplateDetector
    extends QaWordEstimator<QaBoilerplateDetector, QaBoilerplateModel> {
  private static final long serialVersionUID = 1L;

  public QaBoilerplateDetector() {
    this(Identifiable.randomUID("qaBoilerplate"));
  }

  public QaBoilerplateDetector(String uid) {
    super(uid, "ownWords");
  }

  public static MLReader<QaBoilerplateDetector> read() {
    return new DefaultParamsReader<>();
  }

  public static QaBoilerplateDetector load(String path) {
    return read().load(path);
  }

  @Override
  int sampledWords() {
    return DocumentSample.USUAL_WORDS;
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  @Override
  public QaBoilerplateModel learn(List<String[]> documents) {
    return new QaBoilerplateModel(uid(), Boilerplate.find(documents));
  }
}
