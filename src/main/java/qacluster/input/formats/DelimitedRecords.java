package qacluster.input.formats;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.csv.CsvLayout;
import qacluster.input.csv.Rows;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;
import scala.Tuple2;

/**
 * The rows of a CSV, TSV or whitespace table, or of a sheet. Each file has its own header, in any
 * column order.
 */
public final class DelimitedRecords implements Records {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum(me)?:?|gesamt");

  private final Lines lines;
  private final CsvLayout layout;
  private final boolean endsFile;
  private final String[] names;
  private final Rows rows;
  private final Deque<Tuple2<List<String>, Long>> ahead = new ArrayDeque<>();

  public DelimitedRecords(Lines lines, CsvLayout layout) {
    this.lines = lines;
    this.layout = layout;
    endsFile = lines.chunk().endsFile();
    rows = layout.rows(lines);
    names = lines.head(start -> readHead(start == lines ? rows : layout.rows(start)));
  }

  private String[] readHead(Rows start) {
    start.skip(layout.skipLines());
    List<String> header = layout.header() ? start.next() : null;
    IntStream.range(1, layout.headerRows()).forEach(further -> start.next());
    List<String> own =
        header == null ? layout.names() : CsvLayout.names(header, layout.separator());
    if (own.equals(layout.names())) {
      return own.toArray(String[]::new);
    }
    Map<String, String> expected = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    layout.names().forEach(name -> expected.put(name, name));
    String[] matched =
        own.stream().map(expected::remove).filter(Objects::nonNull).toArray(String[]::new);
    if (matched.length != own.size() || matched.length != layout.names().size()) {
      throw new RowFault(
          start.line(),
          Messages.format(
              "the columns are %s, but the first file has %s. %s",
              Messages.list(own),
              Messages.list(layout.names()),
              lines.isWorkbook()
                  ? "Name the sheet to read with --sheet"
                  : "Give --input a glob that matches files of one kind"));
    }
    return matched;
  }

  @Override
  public @Nullable Cells next() {
    Integer footerRows = layout.footerRows();
    int footer = endsFile && footerRows != null ? footerRows : 0;
    // One row of look-ahead tells the last row; a footer needs as many as it is long.
    while (ahead.size() <= Math.max(1, footer)) {
      List<String> fields = rows.next();
      if (fields == null) {
        break;
      }
      ahead.add(new Tuple2<>(fields, rows.line()));
    }
    if (ahead.size() <= footer) {
      return null;
    }
    Tuple2<List<String>, Long> row = ahead.remove();
    if (endsFile && footerRows == null && ahead.isEmpty()) {
      refuseTotals(row._1(), row._2());
    }
    return cells(row._1(), row._2());
  }

  private static void refuseTotals(List<String> fields, long line) {
    if (fields.stream().anyMatch(field -> TOTAL.matcher(field).matches())) {
      throw new RowFault(
          line,
          "the last row looks like totals. Pass --footer-rows 1 to leave it out, or --footer-rows 0 if it is data");
    }
  }

  private Cells cells(List<String> fields, long line) {
    if (!layout.fits(fields)) {
      int width = fields.size() < names.length ? fields.size() : Rows.filledWidth(fields);
      throw new RowFault(
          line,
          Messages.format(
              "the row has %s, but the table has %s. Correct the row or the header, or set the layout with --separator, --skip-lines or --footer-rows. For lists of items pass --format items",
              Messages.count(width, "field"), Messages.count(names.length, "column")));
    }
    return new Cells(names, fields.subList(0, names.length).toArray(), line);
  }
}
