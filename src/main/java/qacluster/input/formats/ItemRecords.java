package qacluster.input.formats;

import org.jspecify.annotations.Nullable;
import qacluster.input.csv.ItemLayout;
import qacluster.input.files.Lines;
import qacluster.input.schema.Cells;
import qacluster.input.schema.ColumnRoles;

/** A list of items on each line, as ready tokens. Blank lines count as they do in plain text. */
public final class ItemRecords implements Records {
  private static final String[] NAMES = {ColumnRoles.ITEMS};

  private final ItemLayout layout;
  private final Records documents;

  public ItemRecords(Lines lines, ItemLayout layout) {
    this.layout = layout;
    lines.head(start -> start.skip(layout.skipLines()));
    documents = new LineDocuments(lines);
  }

  @Override
  public @Nullable Cells next() {
    Cells line = documents.next();
    return line == null
        ? null
        : new Cells(
            NAMES,
            new Object[] {layout.items(Cells.text(line.values()[0]), line.line())},
            line.line());
  }
}
