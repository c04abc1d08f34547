package qacluster.input.csv;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.Lines;

/** The rows of a delimited file or of a workbook's sheet, as trimmed fields. */
public interface Rows {
  /** As a separator, it stands for any run of blanks and tabs. */
  char BLANKS = ' ';

  String STRAY_QUOTE = "text follows a closing quote";

  /** The next row that is not blank, or null after the last. */
  @Nullable List<String> next();

  /** The line on which that row began. */
  long line();

  /** Passes over so many lines at the start of the file, whatever they hold, and returns this. */
  Rows skip(int lines);

  /** Unless {@code longRows}, a quote must be closed on its line. */
  static Rows of(Lines lines, char separator, Quote quote, boolean longRows) {
    return lines.isWorkbook()
        ? Workbook.rows(lines)
        : new CsvRows(
            lines::next,
            longRows ? lines::continuation : () -> null,
            lines::number,
            separator,
            quote);
  }

  /** The number of fields up to the last that holds more than stray separators. */
  static int filledWidth(List<String> fields) {
    int width = fields.size();
    while (width > 0 && StringUtils.containsOnly(fields.get(width - 1), ",;")) {
      width--;
    }
    return width;
  }
}
