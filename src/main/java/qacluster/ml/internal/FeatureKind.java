package qacluster.ml.internal;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.engine.data.ParsedRow;

/** What a feature vector means to a model, and which vectors it refuses. */
public enum FeatureKind {
  POINT,
  DOCUMENT,

  /** A document in which each token has its own label. */
  TOKENS;

  static final int MAX_DIMENSIONS = 10_000;
  static final int MAX_TOKENS = 100_000_000;

  /** Distances are squared and summed, which must stay finite. */
  private static final double MAX_MAGNITUDE = 1e140;

  /** A null document is an empty one, and has no size of its own. */
  public ParsedRow parse(@Nullable Vector vector) {
    if (this == POINT) {
      return ParsedRow.point(point(vector));
    }
    return vector == null
        ? ParsedRow.document(0, new int[0])
        : ParsedRow.document(vector.size(), tokens(vector));
  }

  public static double[] point(@Nullable Vector vector) {
    if (vector == null) {
      throw new UserError("The features are null. Drop or impute such rows first.");
    }
    if (vector.size() == 0 || vector.size() > MAX_DIMENSIONS) {
      throw new UserError(
          "The point has "
              + vector.size()
              + " dimensions. Give from 1 to "
              + MAX_DIMENSIONS
              + ", for example after PCA.");
    }
    double[] values = vector.toArray();
    for (int j = 0; j < values.length; j++) {
      if (!(Math.abs(values[j]) <= MAX_MAGNITUDE)) {
        throw new UserError(
            "Feature "
                + j
                + " is "
                + values[j]
                + ". Drop, impute or rescale values that are not finite or exceed 1e140.");
      }
    }
    return values;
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
            "Word "
                + words[i]
                + " has the count "
                + values[i]
                + ". Give whole counts of 0 or more, not weights such as TF-IDF.");
      }
      length += values[i];
    }
    if (length > MAX_TOKENS) {
      throw new UserError(
          "The document has " + length + " tokens, and the limit is " + MAX_TOKENS + ". Split it.");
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
          "The vector has size "
              + vector.size()
              + " but the model was fitted on size "
              + expected
              + ". Prepare it as the training data was.");
    }
  }
}
