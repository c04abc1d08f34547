package qacluster.input;

import java.util.Arrays;
import java.util.List;
import qacluster.table.PackedTable;

/**
 * Validated data, one row per input row or document, in file order.
 *
 * @param table the rows as the reader's {@link InputShape.Steps} left them; the caller releases it
 * @param columnNames what to call features that are columns, with or without a header
 * @param ownIds whether a column gave the ids, so that they may repeat
 * @param firstWordNumber the number that the input gives to feature 0
 */
public record Input(
    PackedTable table,
    InputShape shape,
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

  /** The values of the column that the result is grouped by, as text. */
  public static final String GROUP = "group";

  /** Before the name of each column that is kept for the result. */
  public static final String KEPT = "kept:";

  /** Before the name of each categorical column. Its values are text, and empty where missing. */
  public static final String CATEGORY = "category:";

  /** What the model can cluster. */
  public enum Kind {
    POINTS,
    DOCUMENTS,
    /** Points if there are numbers, and else text. */
    POINTS_OR_TEXT,
    POINTS_OR_EDGES,
    /** Whatever the data holds. */
    ANY;

    public boolean takesWords() {
      return this != POINTS && this != POINTS_OR_EDGES;
    }

    public boolean takesEdges() {
      return this == POINTS_OR_EDGES || this == ANY;
    }
  }

  /** What the rows hold. Features are NaN where a missing value is kept. */
  public enum Content {
    FEATURES,
    TEXT,
    TOKENS,
    EDGES
  }

  public long count() {
    return table.count();
  }

  public Kind kind() {
    return shape.kind();
  }

  public Content content() {
    return shape.content();
  }

  public int dimensions() {
    return shape.dimensions();
  }

  public List<String> featureNames() {
    return shape.featureNames();
  }

  public List<String> notices() {
    return remarks.notices();
  }

  public boolean hasLabel() {
    return has(LABEL);
  }

  public boolean has(String column) {
    return Arrays.asList(shape.schema().fieldNames()).contains(column);
  }
}
