package qacluster.input.csv;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.input.InputSettings.Quote;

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
    List<LeadingRows> samples = cuts(masked, "", quote);
    LeadingRows best =
        samples.stream()
            .filter(SeparatorGuess::onlyEndsLines)
            .flatMap(padded -> withinPadding(masked, padded, quote).stream())
            .findFirst()
            .orElseGet(() -> bestCut(masked, samples, quote));
    return LeadingRows.of(text, best.separator(), best.padding(), quote);
  }

  private static List<LeadingRows> cuts(List<String> text, String padding, Quote quote) {
    return SEPARATORS
        .chars()
        .filter(separator -> padding.indexOf(separator) < 0)
        .mapToObj(separator -> LeadingRows.of(text, (char) separator, padding, quote))
        .toList();
  }

  /** As when a spreadsheet has saved the rows of another table in the first of its columns. */
  private static boolean onlyEndsLines(LeadingRows sample) {
    return sample.width() > 1
        && FieldSplitter.filledWidth(sample.rows().get(0)) == 1
        && sample.rows().stream().filter(row -> FieldSplitter.filledWidth(row) == 1).count()
            >= NEARLY_AS_REGULAR * sample.rows().size();
  }

  /** That other table, unless the commas of the first column are those of numbers or of prose. */
  private static Optional<LeadingRows> withinPadding(
      List<String> text, LeadingRows padded, Quote quote) {
    boolean ownCommas = padded.isNumeric(0, -1) || padded.rows().get(0).get(0).contains(", ");
    return mostNumeric(
        cuts(text, String.valueOf(padded.separator()), quote).stream()
            .filter(sample -> !ownCommas || sample.separator() != ',')
            .filter(
                sample ->
                    sample.regularRows() >= NEARLY_AS_REGULAR * padded.rows().size()
                        && sample.rows().get(0).size() == sample.width()));
  }

  private static Optional<LeadingRows> mostNumeric(Stream<LeadingRows> samples) {
    return samples.min(
        Comparator.comparingLong(SeparatorGuess::numericColumns)
            .thenComparingLong(LeadingRows::regularRows)
            .reversed());
  }

  private static LeadingRows bestCut(List<String> text, List<LeadingRows> samples, Quote quote) {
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
        mostNumeric(
                samples.stream()
                    .filter(sample -> sample.regularRows() >= NEARLY_AS_REGULAR * mostRegular))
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
