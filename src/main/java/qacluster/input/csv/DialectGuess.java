package qacluster.input.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputSettings.Dialect;
import qacluster.input.InputSettings.Quote;
import qacluster.input.Remarks;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;

/** Cuts the first lines of a file by the separator and the quotes that suit them. */
public final class DialectGuess {
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int MIN_SAMPLE_LINES = 5;

  /** The first wins a tie: a comma may be a decimal mark where another fits as well. */
  private static final String SEPARATORS = "\t;|,";

  /** Titles and headers may make the right separator a little less regular than a wrong one. */
  private static final double NEARLY_AS_REGULAR = 0.8;

  private static final Pattern LIST = Pattern.compile("\\[[^\\[\\]\"]*+]");

  private static final Pattern ENCLOSED =
      Pattern.compile("(?:^|[\t;|,]) *\"[^\"]*+(?:\" *(?:$|[\t;|,\"])|$)|\\\\\"");

  private final String path;
  private final Dialect given;
  private final int skipped;
  private final List<String> text = new ArrayList<>();

  /** A workbook has its rows already. */
  private final @Nullable LeadingRows sheet;

  public DialectGuess(Lines lines, Dialect given) {
    this.given = given;
    path = lines.chunk().path;
    skipped = Objects.requireNonNullElse(given.skipLines(), 0);
    sheet = lines.isWorkbook() ? LeadingRows.ofSheet(lines, skipped) : null;
    while (sheet == null
        && (text.size() < MIN_SAMPLE_LINES
            || (text.size() < LeadingRows.MOST && lines.bytesRead() < SAMPLE_BYTES))) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      if (lines.number() > skipped) {
        text.add(line);
      }
    }
  }

  /**
   * By the separator on most lines. Items may have blanks in them, so blanks separate only numbers.
   */
  public LeadingRows asItems() {
    if (sheet != null) {
      return sheet;
    }
    char separator =
        text.stream().allMatch(line -> StringUtils.containsOnly(line, "0123456789 \t"))
            ? Rows.BLANKS
            : Collections.max(
                List.of(',', ';', '\t', '|'),
                Comparator.comparingLong(
                    mark -> text.stream().filter(line -> line.strip().indexOf(mark) >= 0).count()));
    return LeadingRows.of(
        text,
        skipped,
        Objects.requireNonNullElse(given.separator(), separator),
        Objects.requireNonNullElse(given.quote(), Quote.DOUBLED));
  }

  /** Whether some field stands in quotes from its start to its end. */
  public boolean enclosesFields() {
    return text.stream().anyMatch(line -> ENCLOSED.matcher(line).find());
  }

  public LeadingRows asTable(Remarks remarks) {
    if (sheet != null) {
      return sheet;
    }
    List<String> lines = new ArrayList<>(text);
    Character separator = given.separator();
    if (!lines.isEmpty() && lines.get(0).matches("(?i)sep=.")) {
      separator = Objects.requireNonNullElse(separator, lines.get(0).charAt(4));
      lines.set(0, "#");
    }
    LeadingRows sample =
        cut(lines, separator, Objects.requireNonNullElse(given.quote(), Quote.DOUBLED));
    if (given.quote() == null && lines.stream().anyMatch(line -> line.contains("'"))) {
      LeadingRows single = cut(lines, separator, Quote.SINGLE);
      if (fitsBetter(single, sample)) {
        remarks.notice("Fields are enclosed in single quotes (--quote).");
        sample = single;
      }
    }
    if (separator == null) {
      refusePadding(sample);
    }
    return sample;
  }

  /**
   * Whether single quotes make the rows more regular, or as regular and enclose a field of most.
   */
  private static boolean fitsBetter(LeadingRows single, LeadingRows doubled) {
    long opened =
        doubled.rows().stream()
            .filter(row -> row.stream().anyMatch(field -> field.startsWith("'")))
            .count();
    return single.regularRows() == single.rows().size()
        && single.rows().size() >= doubled.rows().size()
        && opened > 0
        && (single.regularRows() > doubled.regularRows() || 2 * opened > single.rows().size());
  }

  /**
   * A spreadsheet that missed the separator saves each row as one cell, and may end it with its own
   * separator. The last column would then pass for text.
   */
  private void refusePadding(LeadingRows sample) {
    for (String mark : List.of(";", ",", "|")) {
      long padded =
          sample.rows().stream()
              .map(row -> row.get(row.size() - 1))
              .filter(last -> last.endsWith(mark) && !StringUtils.containsOnly(last, ",;"))
              .count();
      if (padded > NEARLY_AS_REGULAR * sample.rows().size()) {
        throw RowFault.inFile(
            path,
            0,
            "the lines end with a stray "
                + Messages.quote(mark)
                + ". Remove it, or pass --separator to keep it in the last column");
      }
    }
  }

  private LeadingRows cut(List<String> lines, @Nullable Character separator, Quote quote) {
    return LeadingRows.of(
        lines, skipped, separator != null ? separator : separator(lines, quote), quote);
  }

  /** Of those that cut the lines regularly, the one that yields most numbers. */
  private static char separator(List<String> lines, Quote quote) {
    // The commas within a printed list have no say.
    List<String> masked = lines.stream().map(line -> LIST.matcher(line).replaceAll("[]")).toList();
    List<LeadingRows> cuts =
        SEPARATORS.chars().mapToObj(mark -> LeadingRows.of(masked, 0, (char) mark, quote)).toList();
    long mostRegular = cuts.stream().mapToLong(LeadingRows::regularRows).max().orElseThrow();
    LeadingRows blanks = LeadingRows.of(masked, 0, Rows.BLANKS, quote);
    if (mostRegular == 0) {
      // Prose has blanks too, so they separate only numbers, or pairs such as the ends of edges.
      boolean pairs = blanks.width() == 2 && blanks.regularRows() == blanks.rows().size();
      return pairs || (isTable(blanks) && numericColumns(blanks) > 0) ? Rows.BLANKS : ',';
    }
    LeadingRows best =
        cuts.stream()
            .filter(cut -> cut.regularRows() >= NEARLY_AS_REGULAR * mostRegular)
            .min(
                Comparator.comparingLong(DialectGuess::numericColumns)
                    .thenComparingLong(LeadingRows::regularRows)
                    .reversed())
            .orElseThrow();
    boolean blanksFit =
        isTable(blanks)
            && blanks.regularRows() >= best.regularRows()
            && blanks.rows().stream()
                .flatMap(List::stream)
                .noneMatch(field -> StringUtils.endsWithAny(field, ",", ";", "|"));
    boolean fitBetter =
        numericColumns(blanks) >= numericColumns(best)
            && numericColumns(blanks) == blanks.width()
            && numericColumns(best) < best.width();
    return blanksFit && fitBetter ? Rows.BLANKS : best.separator();
  }

  private static boolean isTable(LeadingRows sample) {
    return 2 * sample.regularRows()
        > sample.rows().stream().filter(row -> !LeadingRows.isComment(row)).count();
  }

  private static long numericColumns(LeadingRows sample) {
    return IntStream.range(0, sample.width())
        .filter(column -> sample.isNumeric(column, -1))
        .count();
  }
}
