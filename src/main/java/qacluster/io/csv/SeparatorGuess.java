package qacluster.io.csv;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import qacluster.io.InputSettings.Quote;

/** Of the separators that cut the first lines regularly, takes the one that yields most numbers. */
final class SeparatorGuess {
  /** The first wins a tie: a comma may be a decimal mark where another fits as well. */
  private static final String SEPARATORS = "\t;|,";

  /** Titles and headers may make the right separator a little less regular than a wrong one. */
  private static final double NEARLY_AS_REGULAR = 0.8;

  private static final Pattern LIST = Pattern.compile("\\[[^\\[\\]\"]*+]");

  private SeparatorGuess() {}

  /** The commas within a printed list have no say. */
  static LeadingRows best(List<String> text, Quote quote) {
    List<String> masked = text.stream().map(line -> LIST.matcher(line).replaceAll("[]")).toList();
    return LeadingRows.of(text, bestCut(masked, quote).separator(), quote);
  }

  private static LeadingRows bestCut(List<String> text, Quote quote) {
    List<LeadingRows> samples =
        SEPARATORS
            .chars()
            .mapToObj(separator -> LeadingRows.of(text, (char) separator, quote))
            .toList();
    long mostRegular = samples.stream().mapToLong(LeadingRows::regularRows).max().orElseThrow();
    LeadingRows blanks = LeadingRows.of(text, FieldSplitter.WHITESPACE, quote);
    if (mostRegular == 0) {
      // Prose has blanks too, so they separate only numbers, or pairs such as the ends of edges.
      boolean pairs = blanks.width() == 2 && blanks.regularRows() == blanks.rows().size();
      return pairs || (isTable(blanks) && numericColumns(blanks) > 0)
          ? blanks
          : LeadingRows.of(text, ',', quote);
    }
    LeadingRows best =
        samples.stream()
            .filter(sample -> sample.regularRows() >= NEARLY_AS_REGULAR * mostRegular)
            .min(
                Comparator.comparingLong(SeparatorGuess::numericColumns)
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
    return blanksFit && fitBetter ? blanks : best;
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
