package qacluster.input.formats;

import java.util.ArrayDeque;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputLimits;
import qacluster.input.csv.CsvLayout;
import qacluster.input.csv.Rows;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.files.Trimming;
import qacluster.input.schema.Cells;
import qacluster.input.schema.ColumnRoles;

/** The documents of plain text, and of lists of items. */
public final class Documents implements Records {
  private static final String[] TEXT = {Input.TEXT};
  private static final String[] ITEMS = {ColumnRoles.ITEMS};
  private static final String[] FILE = {Input.ID, Input.LABEL, Input.TEXT};

  private final Lines lines;
  private final Records filled;
  private final Cells blank;
  private @Nullable Cells ahead;
  private long given;

  /** The line of the document ahead, or the last of this chunk. */
  private long known;

  /** A line that {@code filled} passes over is a blank document, except at the end of the file. */
  private Documents(Lines lines, long above, Records filled, Cells blank) {
    this.lines = lines;
    this.filled = filled;
    this.blank = blank;
    given = above;
    known = above;
  }

  public static Records ofLines(Lines lines) {
    Records filled =
        () -> {
          String line = lines.nextFilled();
          return line == null ? null : new Cells(TEXT, new Object[] {line}, lines.number());
        };
    return new Documents(lines, lines.number(), filled, new Cells(TEXT, new Object[] {""}, 0));
  }

  /** A list on each line, as ready tokens. Empty fields are padding. */
  public static Records ofItems(Lines lines, CsvLayout layout) {
    Rows rows = Rows.of(lines, layout.separator(), layout.quote(), false);
    lines.head(start -> (start == lines ? rows : layout.rows(start)).skip(layout.skipLines()));
    Records filled =
        () -> {
          List<String> fields = rows.next();
          if (fields == null) {
            return null;
          }
          String[] items =
              fields.stream()
                  .filter(item -> !item.isEmpty())
                  .map(Trimming::clean)
                  .toArray(String[]::new);
          return new Cells(ITEMS, new Object[] {items}, rows.line());
        };
    long above = lines.isWorkbook() ? layout.skipLines() : lines.number();
    return new Documents(lines, above, filled, new Cells(ITEMS, new Object[] {new String[0]}, 0));
  }

  @Override
  public @Nullable Cells next() {
    if (given == known) {
      ahead = filled.next();
      known = ahead != null ? ahead.line() : lines.chunk().endsFile() ? given : lines.number();
    }
    if (given == known) {
      return null;
    }
    given++;
    return ahead != null && given == known
        ? ahead
        : new Cells(blank.names(), blank.values(), given);
  }

  /**
   * A whole file as one document: its path below {@code root} is the id, and its folder the label.
   */
  public static Records ofFile(Lines lines, String root) {
    StringBuilder text = new StringBuilder();
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.bytesRead() > InputLimits.RECORD_BYTES) {
        throw new RowFault(
            0,
            "the document is longer than the limit of "
                + InputLimits.RECORD_SIZE
                + ". Split it, or pass --document-per line");
      }
      text.append(lines.number() > 1 ? "\n" : "").append(line);
    }
    String id = lines.chunk().path.substring(root.length());
    String folder = id.contains("/") ? StringUtils.substringBeforeLast(id, "/") : null;
    return new ArrayDeque<>(
            List.of(new Cells(FILE, new @Nullable Object[] {id, folder, text.toString()}, 0)))
        ::poll;
  }
}
