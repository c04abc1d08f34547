package qacluster.ml.feature;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;

/**
 * Projects wide vectors onto principal components, as MLlib's PCAModel does, but holds only the
 * columns that were in use. {@link QaPointPreprocessor} makes it.
 */
public final class QaProjectionModel extends VectorModel<QaProjectionModel> {
  private static final long serialVersionUID = 1L;

  private int[] columns = {};

  /** For the service loader of Spark Connect. */
  public QaProjectionModel() {
    this(Identifiable.randomUID("QaProjectionModel"));
  }

  /** For Spark's loading and copying. */
  public QaProjectionModel(String uid) {
    super(uid);
  }

  /**
   * {@code components} has, one after the other, each component's entries in the {@code columns}.
   */
  static QaProjectionModel of(
      String inputCol, String outputCol, int size, int[] columns, double[] components) {
    return new QaProjectionModel(Identifiable.randomUID("qaProjection"))
        .between(
            inputCol,
            outputCol,
            new ModelData()
                .with("size", new int[] {size})
                .with("columns", columns)
                .with("components", components));
  }

  @Override
  QaProjectionModel holding(ModelData saved) {
    columns = saved.wholeNumbers("columns");
    return super.holding(saved);
  }

  public static MLReader<QaProjectionModel> read() {
    return new ModelReader<>(QaProjectionModel.class, QaProjectionModel::holding);
  }

  public static QaProjectionModel load(String path) {
    return read().load(path);
  }

  @Override
  int outputSize() {
    return contents.numbers("components").length / columns.length;
  }

  /** The components of one vector. */
  @Override
  public Vector project(Vector wide) {
    FeatureKind.requireSize(wide, (int) contents.numbers("size")[0]);
    SparseVector vector = FeatureKind.sparsePoint(wide);
    double[] components = contents.numbers("components");
    double[] scores = new double[outputSize()];
    for (int entry = 0; entry < vector.values().length; entry++) {
      int column = Arrays.binarySearch(columns, vector.indices()[entry]);
      for (int i = 0; column >= 0 && i < scores.length; i++) {
        scores[i] += vector.values()[entry] * components[i * columns.length + column];
      }
    }
    return Vectors.dense(scores);
  }
}
