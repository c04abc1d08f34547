package qacluster.input.csv;

import java.util.List;
import java.util.stream.IntStream;
import qacluster.Messages;
import qacluster.input.InputSettings.Dialect;
import qacluster.input.InputSettings.Header;
import qacluster.input.Remarks;
import qacluster.input.files.RowFault;
import qacluster.input.schema.NumberParser;

/**
 * Finds where a table starts, below comments, titles and notes about the export, and its columns.
 */
public final class CsvLayoutGuess {
  private static final int MAX_FURTHER_HEADERS = 3;

  private final LeadingRows sample;
  private final List<List<String>> rows;
  private final int fields;
  private final int filled;

  public CsvLayoutGuess(LeadingRows sample) {
    this.sample = sample;
    rows = sample.rows();
    fields = sample.width();
    filled = sample.commonest(Rows::filledWidth);
  }

  public CsvLayout layout(String path, Dialect given, boolean edges, Remarks remarks) {
    if (rows.isEmpty()) {
      // The first pass says whether that is for want of rows or for a fault in them.
      return new CsvLayout(
          sample.separator(),
          sample.quote(),
          sample.skipped(),
          0,
          List.of("1"),
          given.footerRows());
    }
    int top = given.skipLines() == null ? top(given.header() == Header.NO) : 0;
    int line = sample.lines().get(top);
    boolean header =
        given.header() != null
            ? given.header() == Header.YES
            : HeaderGuess.isHeader(sample, top, edges)
                .orElseThrow(
                    () ->
                        RowFault.inFile(
                            path,
                            line,
                            "this row could be column names or data. Pass --header yes or --header no"));
    if (!header && !rows.subList(0, top).stream().allMatch(LeadingRows::isComment)) {
      throw RowFault.inFile(
          path,
          sample.lines().get(0),
          "this row does not fit the rows below. Correct it, or pass --skip-lines "
              + (line - 1)
              + " if it is a title, --separator, or --format items for lists of items");
    }
    int further = header && given.header() == null ? furtherHeaders(path, top, remarks) : 0;
    if (top > 0) {
      remarks.notice(
          "The table starts on line " + line + "; the lines above are left out (--skip-lines).");
    }
    if (!header && given.header() == null) {
      remarks.notice("There is no header, so columns are called 1, 2, ... (--header).");
    }
    return new CsvLayout(
        sample.separator(),
        sample.quote(),
        top == 0 ? sample.skipped() : line - 1,
        header ? 1 + further : 0,
        header ? CsvLayout.names(rows.get(top), sample.separator()) : numbers(top),
        given.footerRows());
  }

  /**
   * How many rows below the names hold units or questions. One word alone may be a typing error.
   */
  private int furtherHeaders(String path, int top, Remarks remarks) {
    int further = 0;
    while (further < MAX_FURTHER_HEADERS
        && HeaderGuess.wordsOverNumbers(sample, top + further + 1) > 0) {
      further++;
    }
    if (further > 0 && HeaderGuess.wordsOverNumbers(sample, top + 1) == 1) {
      throw RowFault.inFile(
          path,
          sample.lines().get(top + 1),
          "there is a word where a number belongs. If it is a unit or a second header, delete the row; if it is data, correct it or pass --header yes");
    }
    if (further > 0) {
      remarks.notice(
          "Left out as a part of the header: %s below the names (--header yes)."
              .formatted(Messages.count(further, "row")));
    }
    return further;
  }

  private List<String> numbers(int top) {
    int widest = rows.stream().skip(top).mapToInt(Rows::filledWidth).max().orElse(1);
    return IntStream.rangeClosed(1, Math.max(1, Math.min(widest, fields)))
        .mapToObj(Integer::toString)
        .toList();
  }

  /** The index of the first row that belongs to the table, header or data. */
  private int top(boolean headerless) {
    return IntStream.range(0, rows.size())
        .filter(
            i ->
                LeadingRows.isComment(rows.get(i))
                    ? !headerless && isCommentedHeader(i)
                    : belongs(i))
        .findFirst()
        .orElse(0);
  }

  /** NumPy and SNAP write the header as the last comment. */
  private boolean isCommentedHeader(int i) {
    int names = CsvLayout.names(rows.get(i), sample.separator()).size();
    return names > 1
        && names >= filled
        && names <= fields
        && precedesNumbers(i)
        && !LeadingRows.isComment(rows.get(i + 1));
  }

  private boolean belongs(int i) {
    List<String> row = rows.get(i);
    int width = Rows.filledWidth(row);
    if (LeadingRows.hasNumber(row)) {
      return width <= fields && row.size() >= filled && !isNote(i);
    }
    // Names that outnumber the fields below them are a header all the same; the rows are at fault.
    return width > fields ? precedesNumbers(i) : isFullRowOfNames(row);
  }

  /**
   * A note such as "Rows:,150" above the header, which a spreadsheet has padded with separators.
   */
  private boolean isNote(int i) {
    List<String> row = rows.get(i);
    return filled > 2
        && Rows.filledWidth(row) == 2
        && !NumberParser.shape(row.get(0)).isNumber()
        && rows.stream()
            .skip(i + 1L)
            .anyMatch(later -> !LeadingRows.hasNumber(later) && isFullRowOfNames(later));
  }

  /**
   * Unlike a row of group names above the header, which leaves most cells empty or repeats them.
   */
  private boolean isFullRowOfNames(List<String> row) {
    long distinct = row.stream().filter(field -> !field.isEmpty()).distinct().count();
    return Rows.filledWidth(row) >= filled && (filled <= 2 || 2 * distinct > filled);
  }

  private boolean precedesNumbers(int i) {
    return i + 1 < rows.size() && LeadingRows.hasNumber(rows.get(i + 1));
  }
}
