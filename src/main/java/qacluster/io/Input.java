package qacluster.io;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Validated data, one row per input row or document, in file order.
 *
 * @param rows {@code id}, {@code label} if there is one, and the columns of {@code content}; points
 *     may have a {@code weight} and a {@code text}
 * @param dimensions the size of the feature vectors, or 0 without them
 * @param openEnded whether {@code dimensions} is merely the highest index that a sparse file used
 * @param featureNames column names or words; empty when the input names nothing
 * @param columnNames what to call features that are columns, with or without a header
 * @param ownIds whether a column gave the ids, so that they may repeat
 * @param firstWordNumber the number that the input gives to feature 0
 */
public record Input(
    Dataset<Row> rows,
    Kind kind,
    Content content,
    long count,
    int dimensions,
    boolean openEnded,
    List<String> featureNames,
    List<String> columnNames,
    int firstWordNumber,
    boolean ownIds,
    RoleColumns roles,
    Remarks remarks,
    List<InputFile> files) {
  public static final String ID = "id";
  public static final String LABEL = "label";
  public static final String FEATURES = "features";
  public static final String TEXT = "text";
  public static final String TOKENS = "tokens";
  public static final String SRC = "src";
  public static final String DST = "dst";
  public static final String WEIGHT = "weight";

  /** What the model can cluster. */
  public enum Kind {
    POINTS,
    DOCUMENTS,
    /** Points if there are numbers, and else text. */
    POINTS_OR_TEXT,
    POINTS_OR_EDGES
  }

  /** What the rows hold. Features are NaN only where missing values are to be imputed. */
  public enum Content {
    FEATURES,
    TEXT,
    TOKENS,
    EDGES
  }

  public List<String> notices() {
    return remarks.notices();
  }

  public boolean hasLabel() {
    return has(LABEL);
  }

  public boolean has(String column) {
    return Arrays.asList(rows.columns()).contains(column);
  }
}
