package qacluster.input.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.RowFault;
import qacluster.input.files.Trimming;

/** Rows as FastCSV cuts them. It is given one line at a time, so it never reads beyond a row. */
final class CsvRows implements Rows {
  private static final String QUOTE_REMEDY =
      ". If quotes are ordinary characters pass --quote none; if they are written \\\" pass --quote backslash";

  /** Unicode keeps it out of every text. */
  private static final char NO_QUOTE = '\uffff';

  private final Supplier<@Nullable String> lines;
  private final Supplier<@Nullable String> continuations;
  private final LongSupplier lineNumber;
  private final char separator;
  private final Quote quote;
  private Iterator<List<String>> parser;
  private Reader unread = Reader.nullReader();
  private long line;
  private boolean quoted;

  /** The later lines of a quoted field come from {@code continuations}. */
  CsvRows(
      Supplier<@Nullable String> lines,
      Supplier<@Nullable String> continuations,
      LongSupplier lineNumber,
      char separator,
      Quote quote) {
    this.lines = lines;
    this.continuations = continuations;
    this.lineNumber = lineNumber;
    this.separator = separator;
    this.quote = quote;
    parser = newParser();
  }

  private Iterator<List<String>> newParser() {
    char mark = quote == Quote.SINGLE ? '\'' : '"';
    return CsvReader.builder()
        .fieldSeparator(separator)
        .quoteCharacter(quote == Quote.NONE || mark == separator ? NO_QUOTE : mark)
        .trimWhitespacesAroundQuotes(true)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .maxBufferSize(InputLimits.RECORD_BYTES)
        .build(new Fields(), new RowText())
        .iterator();
  }

  /** After a fault it goes on with the next line. */
  @Override
  public @Nullable List<String> next() {
    while (offer(lines.get())) {
      line = lineNumber.getAsLong();
      List<String> fields;
      try {
        fields = parser.next();
      } catch (CsvParseException e) {
        parser = newParser();
        throw fault(Objects.requireNonNullElse(e.getCause(), e));
      }
      // A lone "" is how a table of one column writes an empty value.
      if (Rows.filledWidth(fields) > 0 || (quoted && fields.size() == 1)) {
        return fields;
      }
    }
    return null;
  }

  /** FastCSV wraps all that is thrown while it parses. */
  private RuntimeException fault(Throwable cause) {
    if (cause instanceof CsvParseException) {
      boolean follows = String.valueOf(cause.getMessage()).contains("after closing quote");
      return new RowFault(line, (follows ? STRAY_QUOTE : "a quote is never closed") + QUOTE_REMEDY);
    }
    return ExceptionUtils.<RuntimeException>rethrow(cause);
  }

  /** Hands a line to the parser, in the spelling of RFC 4180. False if there is none. */
  private boolean offer(@Nullable String given) {
    String text = separator == BLANKS ? StringUtils.replaceChars(given, '\t', ' ') : given;
    if (quote == Quote.BACKSLASH) {
      text =
          StringUtils.replaceEach(
              text, new String[] {"\\\\", "\\\""}, new String[] {"\\\\", "\"\""});
    }
    unread = new StringReader(text + "\n");
    return text != null;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public Rows skip(int count) {
    int left = count;
    while (left > 0 && lines.get() != null) {
      left--;
    }
    return this;
  }

  /** The parser reads past the end of a line only within quotes. */
  private final class RowText extends Reader {
    @Override
    public int read(char[] into, int at, int length) throws IOException {
      int count = unread.read(into, at, length);
      if (count < 0 && !offer(continuations.get())) {
        throw new CsvParseException("The text ends within quotes");
      }
      return count < 0 ? unread.read(into, at, length) : count;
    }

    @Override
    public void close() {}
  }

  private final class Fields extends AbstractBaseCsvCallbackHandler<List<String>> {
    private List<String> fields = List.of();

    @Override
    protected void handleBegin(long startingLine) {
      fields = new ArrayList<>(fields.size());
      quoted = false;
    }

    @Override
    protected void handleField(int index, char[] text, int at, int length, boolean inQuotes) {
      String field = Trimming.trim(new String(text, at, length));
      quoted |= inQuotes;
      if (inQuotes || length > 0 || separator != BLANKS) {
        fields.add(inQuotes && quote == Quote.BACKSLASH ? field.replace("\\\\", "\\") : field);
      }
    }

    @Override
    protected List<String> buildRecord() {
      return fields;
    }
  }
}
