package qacluster.input.csv;

import java.util.List;
import java.util.stream.IntStream;
import qacluster.input.schema.NumberParser;

/** Finds the row where a table starts, below comments, titles and notes about the export. */
final class TableStart {
  private final LeadingRows sample;
  private final List<List<String>> rows;
  private final int fields;
  private final int filled;

  private TableStart(LeadingRows sample) {
    this.sample = sample;
    rows = sample.rows();
    fields = sample.width();
    filled = sample.commonest(FieldSplitter::filledWidth);
  }

  /** The index of the first row that belongs to the table, header or data. */
  static int of(LeadingRows sample, boolean headerless) {
    TableStart start = new TableStart(sample);
    int last = start.rows.size() - 1;
    return IntStream.rangeClosed(0, last)
        .filter(
            i ->
                LeadingRows.isComment(start.rows.get(i))
                    ? !headerless && start.isCommentedHeader(i)
                    : start.belongs(i))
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
    int width = FieldSplitter.filledWidth(row);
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
        && FieldSplitter.filledWidth(row) == 2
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
    return FieldSplitter.filledWidth(row) >= filled && (filled <= 2 || 2 * distinct > filled);
  }

  private boolean precedesNumbers(int i) {
    return i + 1 < rows.size() && LeadingRows.hasNumber(rows.get(i + 1));
  }
}
