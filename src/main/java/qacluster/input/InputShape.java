package qacluster.input;

import java.util.List;
import org.apache.spark.sql.types.StructType;
import qacluster.table.RowStep;

/**
 * What the rows of an input hold.
 *
 * @param schema {@code id}, {@code label} if there is one, and the columns of {@code content};
 *     points may have a {@code weight} and a {@code text}
 * @param dimensions the size of the feature vectors, or 0 without them
 * @param openEnded whether {@code dimensions} is merely the highest index that a sparse file used
 * @param featureNames column names or words; empty when the input names nothing
 * @param categories the names of the categorical columns, each of which the schema has after {@link
 *     Input#CATEGORY}
 * @param itemSeparator empty unless the texts look like lists of items
 */
public record InputShape(
    StructType schema,
    Input.Kind kind,
    Input.Content content,
    int dimensions,
    boolean openEnded,
    List<String> featureNames,
    List<String> categories,
    String itemSeparator) {

  /** The schema's columns of the {@link #categories}. */
  public String[] categoryCols() {
    return categories.stream().map(name -> Input.CATEGORY + name).toArray(String[]::new);
  }

  /** The column that holds the content, unless that is edges. */
  public String contentCol() {
    return content == Input.Content.FEATURES
        ? Input.FEATURES
        : content == Input.Content.TEXT ? Input.TEXT : Input.TOKENS;
  }

  /**
   * Says what becomes of each row before it is packed. It may be asked about a guessed shape first.
   */
  public interface Steps {
    Steps NONE = (shape, remarks) -> RowStep.keeping(shape.schema());

    RowStep of(InputShape shape, Remarks remarks);
  }
}
