package qacluster.input.schema;

import org.jspecify.annotations.Nullable;
import qacluster.Messages;

/** Makes the text or the tokens of a document. A missing one is empty, and keeps its row. */
record DocumentMaker(String column, boolean tokens) implements RowMaker.ContentMaker {
  @Override
  public Object[] make(@Nullable Object[] values, Cells cells) {
    Object value = values[0];
    if (!tokens) {
      return new Object[] {RowMaker.single(cells, column, value)};
    }
    if (value != null && !(value instanceof String[])) {
      throw cells.fault(
          "column "
              + Messages.quote(column)
              + " is not a list of words here, as it is in other rows. Correct it");
    }
    return new Object[] {value == null ? new String[0] : value};
  }
}
