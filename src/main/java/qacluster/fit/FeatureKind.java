package qacluster.fit;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.data.ParsedRow;

/** What a feature vector means to a model, and which vectors it refuses. */
public enum FeatureKind {
  POINT,
  /** A point that is kept as its entries other than 0. */
  SPARSE_POINT,
  DOCUMENT,

  /** A document in which each token has its own label. */
  TOKENS;

  public static final int MAX_DIMENSIONS = 10_000;
  public static final int MAX_SPARSE_DIMENSIONS = 100_000_000;
  static final int MAX_TOKENS = 100_000_000;

  /** Distances are squared and summed, which must stay finite. */
  private static final double MAX_MAGNITUDE = 1e140;

  /** A null document is an empty one, and has no size of its own. */
  public ParsedRow parse(@Nullable Vector vector) {
    if (this == POINT) {
      return ParsedRow.point(point(vector));
    }
    if (this == SPARSE_POINT) {
      SparseVector sparse = sparsePoint(vector);
      return ParsedRow.sparsePoint(sparse.size(), sparse.indices(), sparse.values());
    }
    return vector == null
        ? ParsedRow.document(0, new int[0])
        : ParsedRow.document(vector.size(), tokens(vector));
  }

  public static double[] point(@Nullable Vector vector) {
    double[] values = sized(vector, MAX_DIMENSIONS).toArray();
    for (int j = 0; j < values.length; j++) {
      requireModerate(j, values[j]);
    }
    return values;
  }

  public static SparseVector sparsePoint(@Nullable Vector vector) {
    Vector sized = sized(vector, MAX_SPARSE_DIMENSIONS);
    SparseVector sparse =
        sized instanceof SparseVector already && already.numNonzeros() == already.numActives()
            ? already
            : sized.toSparse();
    for (int entry = 0; entry < sparse.values().length; entry++) {
      requireModerate(sparse.indices()[entry], sparse.values()[entry]);
    }
    return sparse;
  }

  public static Vector present(@Nullable Vector vector) {
    if (vector == null) {
      throw new UserError("The features are null. Drop or impute such rows first.");
    }
    return vector;
  }

  private static Vector sized(@Nullable Vector features, int most) {
    Vector vector = present(features);
    if (vector.size() == 0 || vector.size() > most) {
      throw new UserError(
          Messages.format(
              "The point has %d dimensions. Give from 1 to %d, for example with `pca`.",
              vector.size(), most));
    }
    return vector;
  }

  private static void requireModerate(int feature, double value) {
    if (!(Math.abs(value) <= MAX_MAGNITUDE)) {
      throw new UserError(
          Messages.format(
              "Feature %d is %s. Drop, impute or rescale values that are not finite or exceed 1e140.",
              feature, value));
    }
  }

  /** The word of each token, in rising order. */
  static int[] tokens(Vector counts) {
    SparseVector sparse = counts instanceof SparseVector already ? already : counts.toSparse();
    int[] words = sparse.indices();
    double[] values = sparse.values();
    double length = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0 || values[i] != Math.rint(values[i])) {
        throw new UserError(
            Messages.format(
                "Word %d has the count %s. Give whole counts of 0 or more, not weights such as TF-IDF.",
                words[i], values[i]));
      }
      length += values[i];
    }
    if (length > MAX_TOKENS) {
      throw new UserError(
          Messages.format(
              "The document has %.0f tokens, and the limit is %d. Split it.", length, MAX_TOKENS));
    }
    int[] tokens = new int[(int) length];
    for (int i = 0, at = 0; i < values.length; at += (int) values[i++]) {
      Arrays.fill(tokens, at, at + (int) values[i], words[i]);
    }
    return tokens;
  }

  public static void requireSize(@Nullable Vector vector, int expected) {
    if (vector != null && vector.size() != expected) {
      throw new UserError(
          Messages.format(
              "The vector has size %d but the model was fitted on size %d. Prepare it as the training data was.",
              vector.size(), expected));
    }
  }

  /** Checks the size, and puts the {@code fill} in place of NaN unless it is empty. */
  public static Vector completed(Vector vector, int expected, double[] fill) {
    if (vector.size() != expected) {
      throw new UserError(
          "The model has " + expected + " features, but the vector has " + vector.size() + ".");
    }
    if (fill.length == 0) {
      return vector;
    }
    double[] values = vector.toArray();
    double[] completed = new double[expected];
    Arrays.setAll(completed, i -> Double.isNaN(values[i]) ? fill[i] : values[i]);
    return Vectors.dense(completed);
  }
}
