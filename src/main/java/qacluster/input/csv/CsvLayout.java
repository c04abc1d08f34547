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
 * How every file of a delimited table, or every sheet, is laid out.
 *
 * @param headerRows the first has the names, and any others have units or explanations
 * @param names the columns of the first file; their numbers from 1 if there is no header
 * @param footerRows rows to leave out at each file's end; null refuses a last row of totals
 */
public record CsvLayout(
    char separator,
    Quote quote,
    int skipLines,
    int headerRows,
    List<String> names,
    @Nullable Integer footerRows)
    implements Serializable {
  private static final int CLEAN_ROWS = 16;

  public boolean header() {
    return headerRows > 0;
  }

  public Rows rows(Lines lines) {
    return Rows.of(lines, separator, quote, true);
  }

  /**
   * The place after which several rows in a row are well formed. The rest of a quoted field seldom
   * passes for that many.
   */
  public long firstRowOf(Lines lines) {
    Rows rows = rows(lines);
    long start = lines.position();
    for (int clean = 0; clean < CLEAN_ROWS; clean++) {
      try {
        List<String> fields = rows.next();
        if (fields == null) {
          break;
        }
        if (fits(fields)) {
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

  /** Whether a row has a field for each column, and only empty ones beyond. */
  public boolean fits(List<String> fields) {
    return fields.size() >= names.size() && Rows.filledWidth(fields) <= names.size();
  }

  /**
   * The distinct column names that a header row gives. An unnamed column is called by its number.
   */
  public static List<String> names(List<String> header, char separator) {
    List<String> fields = new ArrayList<>(header.subList(0, Math.max(1, Rows.filledWidth(header))));
    if (separator == Rows.BLANKS && fields.size() > 1 && fields.get(0).equals("#")) {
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
