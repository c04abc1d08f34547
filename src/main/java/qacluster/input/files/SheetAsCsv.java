package qacluster.input.files;

import java.io.Reader;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.CharUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;

/**
 * One sheet of a workbook as CSV, a row to a line, so that headers, titles and totals are found as
 * in any table.
 */
final class SheetAsCsv extends Reader {
  private static final int MAX_ROWS = 1 << 20;
  private static final int MAX_COLUMNS = 1 << 14;
  private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime DAY_ZERO_OF_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);

  /** Excel counts a 29 February 1900, so the days before it begin one later. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final double LAST_DAY = 3e6;
  private static final int SECONDS_PER_DAY = 86_400;

  private final XMLStreamReader xml;
  private final List<String> strings;
  private final List<Boolean> dateStyles;
  private final boolean countsFrom1904;
  private final StringBuilder pending = new StringBuilder();
  private int given;
  private int rows;

  /** Rows are filled up to the widest so far, since a sheet leaves out empty cells. */
  private int width;

  /** The first sheet, unless one is named. */
  SheetAsCsv(Archive archive, @Nullable String name) {
    Workbook workbook = new Workbook(archive);
    Map<String, String> sheets = workbook.sheets(name != null);
    if (sheets.isEmpty()) {
      throw Workbook.damaged();
    }
    String part = name == null ? sheets.values().iterator().next() : sheets.get(name);
    if (part == null) {
      throw new RowFault(
          0,
          "there is no sheet "
              + Messages.quote(String.valueOf(name))
              + ". Give --sheet one of "
              + Messages.list(sheets.keySet()));
    }
    strings = workbook.sharedStrings();
    dateStyles = workbook.dateStyles();
    countsFrom1904 = workbook.countsFrom1904();
    try {
      xml = Workbook.xml(archive.open(part));
    } catch (XMLStreamException e) {
      throw Workbook.damaged();
    }
  }

  @Override
  public int read(char[] into, int at, int length) {
    try {
      while (given == pending.length() && xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("row")) {
          readRow();
        }
      }
    } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
      throw Workbook.damaged();
    }
    int count = Math.min(length, pending.length() - given);
    pending.getChars(given, given + count, into, at);
    given += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  private void readRow() throws XMLStreamException {
    int number = NumberUtils.toInt(Workbook.attribute(xml, "r"), rows + 1);
    List<String> cells = new ArrayList<>();
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      int column = Math.max(cells.size(), column(Workbook.attribute(xml, "r")));
      String value = cell();
      cells.addAll(Collections.nCopies(column - cells.size(), ""));
      cells.add(value);
      width = value.isEmpty() ? width : Math.max(width, cells.size());
    }
    if (number <= rows || number > MAX_ROWS) {
      throw Workbook.damaged();
    }
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    pending.setLength(0);
    given = 0;
    pending
        .append("\n".repeat(number - rows - 1))
        .append(String.join(",", cells.subList(0, width)))
        .append('\n');
    rows = number;
  }

  /** From 0, for a reference such as AB12; −1 without one. */
  private static int column(String reference) {
    int column = 0;
    for (int at = 0;
        at < reference.length() && CharUtils.isAsciiAlphaUpper(reference.charAt(at));
        at++) {
      column = 26 * column + reference.charAt(at) - 'A' + 1;
      if (column > MAX_COLUMNS) {
        throw Workbook.damaged();
      }
    }
    return column - 1;
  }

  private String cell() throws XMLStreamException {
    String type = Workbook.attribute(xml, "t");
    int style = NumberUtils.toInt(Workbook.attribute(xml, "s"));
    String value = Workbook.text(xml);
    if (value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "s" -> quoted(strings.get(Integer.parseInt(value)));
      case "b" -> value.equals("1") ? "true" : "false";
      case "", "n" ->
          style < dateStyles.size() && dateStyles.get(style)
              ? date(Double.parseDouble(value))
              : quoted(value);
      default -> quoted(value);
    };
  }

  /** As text, so that it is never taken for a measurement. */
  private String date(double days) {
    LocalDateTime zero =
        countsFrom1904
            ? DAY_ZERO_OF_1904
            : DAY_ZERO.plusDays(days >= 1 && days < FALSE_LEAP_DAY ? 1 : 0);
    return zero.plusSeconds(Math.round(Math.max(0, Math.min(days, LAST_DAY)) * SECONDS_PER_DAY))
        .toString();
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() {}
}
