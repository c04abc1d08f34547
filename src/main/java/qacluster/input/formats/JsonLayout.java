package qacluster.input.formats;

import java.io.Serializable;
import java.util.List;
import qacluster.Messages;
import qacluster.input.files.Lines;

/**
 * Where the rows are in a JSON file that is one object.
 *
 * @param keys those that lead to the array of rows, if there is one
 */
public record JsonLayout(Shape shape, List<String> keys) implements Serializable {
  static final String COLUMNS = "columns";
  static final String DATA = "data";
  static final String INDEX = "index";

  /** All but the first are orients of pandas. */
  enum Shape {
    /** An array of rows, perhaps among other keys. */
    WRAPPED,
    /** The same, where the key "index" of a row is its id. */
    TABLE,
    /** Three arrays: of column names, of ids and of rows without names. */
    SPLIT,
    /** An object for each row, under its id. */
    INDEX,
    /** An object for each column, with the ids as keys. */
    COLUMNS
  }

  public Records open(Lines lines) {
    JsonObjectRows rows = JsonCells.parsing(() -> new JsonObjectRows(lines, this));
    return () -> JsonCells.parsing(rows::next);
  }

  public String notice() {
    return switch (shape) {
      case WRAPPED, TABLE, SPLIT ->
          "The rows are those in " + Messages.quote(String.join(".", keys)) + " (--format jsonl).";
      case INDEX ->
          "The outer keys are read as rows, and the inner ones as columns (--format jsonl).";
      case COLUMNS ->
          "The outer keys are read as columns, and the inner ones as rows (--format jsonl).";
    };
  }
}
