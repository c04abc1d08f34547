package qacluster.input.formats;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.csv.CsvLayout;
import qacluster.input.csv.FieldSplitter;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;
import qacluster.input.schema.NumberParser;
import scala.Tuple2;

/**
 * The rows of a CSV, TSV or whitespace table. Each file has its own header, in any column order.
 */
public final class DelimitedRecords implements Records {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum(me)?:?|gesamt");

  private final Lines lines;
  private final CsvLayout layout;
  private final boolean endsFile;
  private final String[] names;
  private final FieldSplitter splitter;
  private final Deque<Tuple2<List<String>, Long>> ahead = new ArrayDeque<>();

  public DelimitedRecords(Lines lines, CsvLayout layout) {
    this.lines = lines;
    this.layout = layout;
    endsFile = lines.chunk().endsFile();
    names = lines.head(start -> readHead(start, layout));
    splitter = layout.splitter(lines);
  }

  private static String[] readHead(Lines lines, CsvLayout layout) {
    lines.skip(layout.skipLines());
    List<String> header = layout.header() ? layout.splitter(lines).next() : null;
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
      throw lines.fault(
          Messages.format(
              "the columns are %s, but the first file has %s. %s",
              Messages.list(own),
              Messages.list(layout.names()),
              lines.chunk().path.matches("(?i).*\\.xls[xm]!/.*")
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
      List<String> fields = splitter.next();
      if (fields == null) {
        break;
      }
      ahead.add(new Tuple2<>(fields, splitter.firstLine()));
    }
    if (ahead.size() <= footer) {
      if (splitter.hasUnwrapped()) {
        lines.notice("Rows that stand in quotes as a whole are split like the others (--quote).");
      }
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
    int width =
        fields.size() < names.length
            ? fields.size()
            : Math.max(names.length, FieldSplitter.filledWidth(fields));
    // A spreadsheet cuts a text at its separators, and widens the header with empty fields.
    if (width > names.length
        && width <= layout.headerFields()
        && NumberParser.shape(fields.get(names.length - 1)) == NumberParser.Shape.TEXT) {
      lines.notice(
          "Text that spills into the header's unnamed columns is joined to "
              + Messages.quote(names[names.length - 1])
              + ".");
      fields.set(
          names.length - 1,
          String.join(layout.separator() + " ", fields.subList(names.length - 1, width)));
      width = names.length;
    }
    if (width != names.length) {
      throw new RowFault(
          line,
          Messages.format(
              "the row has %s, but the table has %s. Correct the row, or set the layout with --separator, --skip-lines or --footer-rows. For lists of items pass --format items",
              Messages.count(width, "field"), Messages.count(names.length, "column")));
    }
    return new Cells(names, fields.subList(0, width).toArray(), line);
  }
}
