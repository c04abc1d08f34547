package qacluster.input.csv;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.files.Trimming;
import qacluster.input.schema.ColumnRoles;

/**
 * How every file of a delimited table is laid out.
 *
 * @param padding a second separator that only ends the lines; empty if there is none
 * @param names the columns of the first file; their numbers from 1 if there is no header
 * @param headerFields those of the header row, with any empty ones at its end
 * @param footerRows rows to leave out at each file's end; null refuses a last row of totals
 */
public record CsvLayout(
    char separator,
    String padding,
    Quote quote,
    int skipLines,
    boolean header,
    List<String> names,
    int headerFields,
    @Nullable Integer footerRows)
    implements Serializable {

  private static final int CLEAN_ROWS = 16;

  /**
   * The place after which several rows in a row are well formed. The rest of a quoted field seldom
   * passes for that many.
   */
  public long firstRowOf(Lines lines) {
    FieldSplitter splitter = splitter(lines);
    long start = lines.position();
    for (int clean = 0; clean < CLEAN_ROWS; clean++) {
      try {
        List<String> fields = splitter.next();
        if (fields == null) {
          break;
        }
        if (fields.size() >= names.size()
            && FieldSplitter.filledWidth(fields) <= Math.max(names.size(), headerFields)) {
          continue;
        }
      } catch (RowFault withinAField) {
        // As for any other row that does not fit.
      }
      start = lines.position();
      clean = -1;
    }
    return start;
  }

  public FieldSplitter splitter(Lines lines) {
    return new FieldSplitter(
            () -> StringUtils.stripEnd(lines.next(), padding), lines.number(), separator, quote)
        .continuing(() -> StringUtils.stripEnd(lines.continuation(), padding))
        .unwrapping(this::isWrappedRow);
  }

  /**
   * Without padding as a sign, a row needs a reason for its quotes: else it may just lack a field.
   */
  private boolean isWrappedRow(String field) {
    return names.size() > 1
        && field.indexOf(separator) >= 0
        && (!padding.isEmpty()
            || StringUtils.containsAny(field, StringUtils.remove("\",;\t", separator)));
  }

  /**
   * The distinct column names that a header row gives. An unnamed column is called by its number.
   */
  public static List<String> names(List<String> header, char separator) {
    List<String> fields =
        new ArrayList<>(header.subList(0, Math.max(1, FieldSplitter.filledWidth(header))));
    if (separator == FieldSplitter.WHITESPACE && fields.size() > 1 && fields.get(0).equals("#")) {
      fields.remove(0);
    }
    Set<String> names = new LinkedHashSet<>();
    for (String field : fields) {
      String name = Trimming.clean(names.isEmpty() ? field.replaceFirst("^#\\s*(?=.)", "") : field);
      name = names.size() == fields.size() - 1 ? StringUtils.stripEnd(name, ",;") : name;
      if (name.isEmpty()) {
        name = names.isEmpty() ? ColumnRoles.UNNAMED_INDEX : Integer.toString(names.size() + 1);
      }
      String distinct = name;
      for (int copy = 2; !names.add(distinct); copy++) {
        distinct = name + "_" + copy;
      }
    }
    return new ArrayList<>(names);
  }
}
