package qacluster.ml.feature;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.prepare.stats.Logarithm;

/**
 * Takes the logarithm of some entries of each vector. {@link QaPointPreprocessor} makes it. Below
 * an entry's knee the logarithm goes on as a line, so that 0 and negative values have one too.
 */
public final class QaLogarithmModel extends VectorModel<QaLogarithmModel> {
  private static final long serialVersionUID = 1L;
  private static final String KNEES = "knees";

  /** For the service loader of Spark Connect. */
  public QaLogarithmModel() {
    this(Identifiable.randomUID("QaLogarithmModel"));
  }

  /** For Spark's loading and copying. */
  public QaLogarithmModel(String uid) {
    super(uid);
  }

  static QaLogarithmModel of(String inputCol, String outputCol, double[] knees) {
    return new QaLogarithmModel(Identifiable.randomUID("qaLogarithms"))
        .between(inputCol, outputCol, new ModelData().with(KNEES, knees));
  }

  public static MLReader<QaLogarithmModel> read() {
    return new ModelReader<>(QaLogarithmModel.class, QaLogarithmModel::holding);
  }

  public static QaLogarithmModel load(String path) {
    return read().load(path);
  }

  /**
   * For each entry, the least value whose logarithm is exact; 0 for an entry that stays as it is.
   */
  public double[] knees() {
    return contents.numbers(KNEES).clone();
  }

  @Override
  int outputSize() {
    return contents.numbers(KNEES).length;
  }

  /** The logarithms of one vector. */
  @Override
  public Vector project(Vector vector) {
    return entrywise(vector, Logarithm::of);
  }

  /** The vector that has these logarithms. */
  public Vector restore(Vector logarithms) {
    return entrywise(logarithms, Logarithm::inverse);
  }

  private Vector entrywise(Vector vector, DoubleBinaryOperator change) {
    double[] knees = contents.numbers(KNEES);
    FeatureKind.requireSize(vector, knees.length);
    double[] given = vector.toArray();
    double[] changed = new double[knees.length];
    Arrays.setAll(changed, j -> change.applyAsDouble(given[j], knees[j]));
    return Vectors.dense(changed);
  }
}
