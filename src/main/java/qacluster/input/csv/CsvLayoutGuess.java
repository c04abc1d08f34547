package qacluster.input.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputFile;
import qacluster.input.InputSettings.Dialect;
import qacluster.input.InputSettings.Header;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;

/** Finds the separator of a delimited table and where it starts, from the first lines of a file. */
public final class CsvLayoutGuess {
  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int MIN_SAMPLE_LINES = 5;

  private CsvLayoutGuess() {}

  /** The lines to guess from, below any that an option skips. */
  public static List<String> firstLines(FileOpener opener, InputFile file, Dialect dialect) {
    return opener.head(
        file.path(),
        lines -> firstLines(lines, Objects.requireNonNullElse(dialect.skipLines(), 0)));
  }

  public static CsvLayout of(
      List<String> firstLines,
      InputFile file,
      Dialect dialect,
      boolean edges,
      List<String> notices) {
    int skipped = dialect.skipLines() == null ? 0 : dialect.skipLines();
    List<String> text = new ArrayList<>(firstLines);
    Character separator = dialect.separator();
    if (!text.isEmpty() && text.get(0).matches("(?i)sep=.")) {
      separator = separator == null ? (Character) text.get(0).charAt(4) : separator;
      text.set(0, "#");
    }
    Quote quote = dialect.quote() != null ? dialect.quote() : quote(text, separator);
    if (quote == Quote.SINGLE && dialect.quote() == null) {
      notices.add("Fields are enclosed in single quotes (--quote).");
    }
    LeadingRows sample = rows(text, separator, quote);
    if (sample.rows().isEmpty()) {
      // The first pass says whether that is for want of rows or for a fault in them.
      return new CsvLayout(
          sample.separator(), "", quote, skipped, false, List.of("1"), 0, dialect.footerRows());
    }
    int top =
        dialect.skipLines() == null ? TableStart.of(sample, dialect.header() == Header.NO) : 0;
    int line = skipped + sample.lines().get(top);
    List<String> first = sample.rows().get(top);
    boolean header;
    try {
      header =
          dialect.header() == null
              ? HeaderGuess.isHeader(sample, top, edges)
              : dialect.header() == Header.YES;
    } catch (RowFault fault) {
      throw RowFault.inFile(file.path(), line, fault.problem());
    }
    if (!header && !sample.rows().subList(0, top).stream().allMatch(LeadingRows::isComment)) {
      throw RowFault.inFile(
          file.path(),
          skipped + sample.lines().get(0),
          "this row does not fit the rows below. Correct it, or pass --skip-lines "
              + (line - 1)
              + " if it is a title, --separator, or --format items for lists of items");
    }
    if (header && dialect.header() == null && HeaderGuess.isSecondHeader(sample, top + 1)) {
      throw RowFault.inFile(
          file.path(),
          skipped + sample.lines().get(top + 1),
          "there are words where numbers belong. If they are units or a second header, delete the row"
              + " or pass --skip-lines "
              + line
              + "; if it is data, correct it or pass --header yes");
    }
    if (top > 0) {
      notices.add(
          "The table starts on line " + line + "; the lines above are left out (--skip-lines).");
    }
    if (!header && dialect.header() == null) {
      notices.add("There is no header, so columns are called 1, 2, ... (--header).");
    }
    List<String> names = header ? CsvLayout.names(first, sample.separator()) : numbers(sample, top);
    return new CsvLayout(
        sample.separator(),
        sample.padding(),
        quote,
        top == 0 ? skipped : line - 1,
        header,
        names,
        header ? first.size() : 0,
        dialect.footerRows());
  }

  private static LeadingRows rows(List<String> text, @Nullable Character separator, Quote quote) {
    return separator == null
        ? SeparatorGuess.best(text, quote)
        : LeadingRows.of(text, separator, quote);
  }

  /**
   * Single quotes if they make the rows more regular, or as regular and enclose a field of most
   * rows.
   */
  private static Quote quote(List<String> text, @Nullable Character separator) {
    if (text.stream().noneMatch(line -> line.contains("'"))) {
      return Quote.DOUBLED;
    }
    LeadingRows doubled = rows(text, separator, Quote.DOUBLED);
    LeadingRows single = rows(text, separator, Quote.SINGLE);
    long opened =
        doubled.rows().stream()
            .filter(row -> row.stream().anyMatch(field -> field.startsWith("'")))
            .count();
    boolean whole =
        single.regularRows() == single.rows().size()
            && single.rows().size() >= doubled.rows().size();
    return whole
            && opened > 0
            && (single.regularRows() > doubled.regularRows() || 2 * opened > single.rows().size())
        ? Quote.SINGLE
        : Quote.DOUBLED;
  }

  private static List<String> firstLines(Lines lines, int skipped) {
    List<String> text = new ArrayList<>();
    while (text.size() < MIN_SAMPLE_LINES
        || (text.size() < SAMPLE_LINES && lines.bytesRead() < SAMPLE_BYTES)) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      if (lines.number() > skipped) {
        text.add(line);
      }
    }
    return text;
  }

  private static List<String> numbers(LeadingRows sample, int top) {
    int filled =
        sample.rows().stream().skip(top).mapToInt(FieldSplitter::filledWidth).max().orElse(1);
    return IntStream.rangeClosed(1, Math.max(1, Math.min(filled, sample.width())))
        .mapToObj(Integer::toString)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
