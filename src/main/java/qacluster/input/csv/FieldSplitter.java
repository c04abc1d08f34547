package qacluster.input.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.RowFault;
import qacluster.input.files.Trimming;

/**
 * Cuts lines into trimmed fields as RFC 4180 has it. Unlike the parser that Spark ships, it refuses
 * a stray quote, which would otherwise swallow the following rows without a word.
 */
public final class FieldSplitter {
  static final char WHITESPACE = ' ';
  private static final String QUOTE_REMEDY =
      ". If quotes are ordinary characters pass --quote none; if they are written \\\" pass --quote backslash";

  private final Supplier<@Nullable String> lines;
  private Supplier<@Nullable String> continuations;
  private final char separator;
  private final Quote quote;
  private final char mark;
  private String line = "";
  private int at;
  private long linesRead;
  private long firstLine;
  private boolean quoted;
  private Predicate<String> isWrappedRow = field -> false;
  private boolean unwrapped;

  /** {@code linesBefore} is the number of lines that {@code lines} has given already. */
  FieldSplitter(Supplier<@Nullable String> lines, long linesBefore, char separator, Quote quote) {
    this.lines = lines;
    continuations = lines;
    this.separator = separator;
    this.quote = quote;
    mark = quote == Quote.SINGLE ? '\'' : '"';
    linesRead = linesBefore;
  }

  /**
   * A spreadsheet that missed the separator has saved each row as one cell, some in quotes. From
   * now on, a lone quoted field that passes the test is split as a row.
   */
  FieldSplitter unwrapping(Predicate<String> test) {
    isWrappedRow = test;
    return this;
  }

  public boolean hasUnwrapped() {
    return unwrapped;
  }

  /** The fields of the next row that is not blank, or null after the last. */
  public @Nullable List<String> next() {
    while (advance(lines)) {
      firstLine = linesRead;
      quoted = false;
      List<String> fields = split(quote);
      if (quoted && fields.size() == 1 && isWrappedRow.test(fields.get(0))) {
        line = fields.get(0);
        at = 0;
        unwrapped = true;
        // A quote that is left open must not swallow the rows below.
        fields = split(StringUtils.countMatches(line, mark) % 2 == 0 ? quote : Quote.NONE);
      }
      // A lone "" is how a table of one column writes an empty value.
      if (filledWidth(fields) > 0 || (quoted && fields.size() == 1)) {
        return fields;
      }
    }
    return null;
  }

  /** The line on which the last row began. */
  public long firstLine() {
    return firstLine;
  }

  /** The number of fields up to the last that holds more than stray separators. */
  public static int filledWidth(List<String> fields) {
    int width = fields.size();
    while (width > 0 && StringUtils.containsOnly(fields.get(width - 1), ",;")) {
      width--;
    }
    return width;
  }

  /** Takes the later lines of a quoted field from here. */
  FieldSplitter continuing(Supplier<@Nullable String> source) {
    continuations = source;
    return this;
  }

  private boolean advance(Supplier<@Nullable String> source) {
    String next = source.get();
    if (next == null) {
      return false;
    }
    line = next;
    at = 0;
    linesRead++;
    return true;
  }

  private List<String> split(Quote quoting) {
    List<String> fields = new ArrayList<>();
    do {
      skipBlanks();
      if (at == line.length() && separator == WHITESPACE) {
        break;
      }
      boolean opens = quoting != Quote.NONE && at < line.length() && line.charAt(at) == mark;
      fields.add(Trimming.trim(opens ? quotedField() : plainField()));
    } while (at++ < line.length());
    return fields;
  }

  private String plainField() {
    int from = at;
    while (!atFieldEnd()) {
      at++;
    }
    return line.substring(from, at);
  }

  private String quotedField() {
    quoted = true;
    StringBuilder field = new StringBuilder();
    at++;
    while (true) {
      if (at == line.length()) {
        if (field.length() > InputLimits.RECORD_BYTES || !advance(continuations)) {
          throw new RowFault(firstLine, "a quote is never closed" + QUOTE_REMEDY);
        }
        field.append('\n');
      } else if (atEscape()) {
        field.append(line.charAt(at + 1));
        at += 2;
      } else if (line.charAt(at) != mark) {
        field.append(line.charAt(at++));
      } else {
        break;
      }
    }
    at++;
    if (separator != WHITESPACE) {
      skipBlanks();
    }
    if (!atFieldEnd()) {
      throw new RowFault(firstLine, "text follows a closing quote" + QUOTE_REMEDY);
    }
    return field.toString();
  }

  private boolean atEscape() {
    return quote == Quote.BACKSLASH
        ? line.startsWith("\\\"", at) || line.startsWith("\\\\", at)
        : at + 1 < line.length() && line.charAt(at) == mark && line.charAt(at + 1) == mark;
  }

  private boolean atFieldEnd() {
    return at == line.length()
        || line.charAt(at) == separator
        || (separator == WHITESPACE && line.charAt(at) == '\t');
  }

  private void skipBlanks() {
    while (at < line.length()
        && (line.charAt(at) == ' ' || (line.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
  }
}
