package qacluster.input.csv;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import qacluster.input.files.Trimming;

/** The rows of one sheet, with each cell as a spreadsheet would show it in full. */
final class SheetRows implements Rows {
  private static final int MAX_ROWS = 1 << 20;

  /** Excel's dates end with the year 9999. */
  private static final double END_OF_DAYS = 2_958_466;

  /** The built-in formats of dates and times. */
  private static final Pattern DATE_FORMAT_IDS =
      Pattern.compile("1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8]");

  /** Quoted text, conditions, and a character that is escaped, padded for or repeated. */
  private static final Pattern NOT_LETTERS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|(?i)general");

  /** How a character is written that XML cannot hold, and an underscore that would look like it. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Iterator<Row> rows;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private long line;
  private int skipped;

  /** Rows are filled up to the widest so far, since a sheet leaves out empty cells. */
  private int width;

  SheetRows(Sheet sheet) {
    rows = Workbook.reading(sheet::openStream).iterator();
  }

  @Override
  public @Nullable List<String> next() {
    return Workbook.reading(this::nextFilled);
  }

  private @Nullable List<String> nextFilled() {
    while (rows.hasNext()) {
      Row row = rows.next();
      // Some programs do not number the rows.
      line = Math.max(line + 1, Math.min(row.getRowNum(), MAX_ROWS));
      List<String> fields = new ArrayList<>();
      row.forEach(cell -> fields.add(cell == null ? "" : text(cell)));
      int filled = Rows.filledWidth(fields);
      width = Math.max(width, filled);
      if (filled > 0 && line > skipped) {
        fields.addAll(Collections.nCopies(width, ""));
        return new ArrayList<>(fields.subList(0, width));
      }
    }
    return null;
  }

  /** A date becomes text, so that it is never taken for a measurement. */
  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal days) {
      return days.signum() >= 0 && days.doubleValue() < END_OF_DAYS && isDate(cell)
          ? cell.asDate().plusNanos(500_000_000).withNano(0).toString()
          : cell.getRawValue();
    }
    String text =
        ESCAPE
            .matcher(cell.getText())
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
    return Trimming.trim(text.replace("\r\n", "\n").replace('\r', '\n'));
  }

  private boolean isDate(Cell cell) {
    String format = StringUtils.left(cell.getDataFormatString(), 255);
    return dateFormats.computeIfAbsent(
        cell.getDataFormatId(),
        id ->
            format == null
                ? DATE_FORMAT_IDS.matcher(String.valueOf(id)).matches()
                : StringUtils.containsAny(NOT_LETTERS.matcher(format).replaceAll(""), "ymdhsYMDH"));
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public Rows skip(int lines) {
    skipped = lines;
    return this;
  }
}
