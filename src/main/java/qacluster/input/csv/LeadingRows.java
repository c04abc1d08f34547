package qacluster.input.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.MissingValues;
import qacluster.input.schema.NumberParser;

/**
 * The first rows of a file as one separator cuts them, and the lines where they begin.
 *
 * @param skipped the lines above them that an option skips
 */
public record LeadingRows(
    char separator, Quote quote, int skipped, List<List<String>> rows, List<Integer> lines) {
  static final int MOST = 200;

  static LeadingRows of(List<String> text, int skipped, char separator, Quote quote) {
    ListIterator<String> source = text.listIterator();
    Supplier<@Nullable String> lines = () -> source.hasNext() ? source.next() : null;
    Rows rows = new CsvRows(lines, lines, () -> skipped + source.nextIndex(), separator, quote);
    LeadingRows sample =
        new LeadingRows(separator, quote, skipped, new ArrayList<>(), new ArrayList<>());
    while (source.hasNext()) {
      try {
        sample.addNext(rows);
      } catch (RowFault leftToTheScan) {
        // The other rows still show the layout.
      }
    }
    return sample;
  }

  /** Its separator and quote mean nothing. */
  static LeadingRows ofSheet(Lines sheet, int skipped) {
    Rows rows = Workbook.rows(sheet).skip(skipped);
    LeadingRows sample =
        new LeadingRows(',', Quote.DOUBLED, skipped, new ArrayList<>(), new ArrayList<>());
    IntStream.range(0, MOST).forEach(unused -> sample.addNext(rows));
    return sample;
  }

  private void addNext(Rows source) {
    List<String> fields = source.next();
    if (fields != null) {
      rows.add(fields);
      lines.add((int) source.line());
    }
  }

  /** The commonest number of fields. */
  int width() {
    return commonest(List::size);
  }

  /** The commonest value of a measure of rows; of equally common ones, the greatest. */
  int commonest(Function<List<String>, Integer> measure) {
    Map<Integer, Long> counts =
        uncommented().collect(Collectors.groupingBy(measure, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The number of rows that this separator cuts into the same number of fields, if several. */
  long regularRows() {
    int width = width();
    return width < 2 ? 0 : uncommented().filter(row -> row.size() == width).count();
  }

  private Stream<List<String>> uncommented() {
    boolean allComments = rows.stream().allMatch(LeadingRows::isComment);
    return rows.stream().dropWhile(row -> !allComments && isComment(row));
  }

  /** A mark that is joined to its word in a row with numbers is data, such as a hashtag. */
  static boolean isComment(List<String> row) {
    String first = row.get(0);
    return StringUtils.startsWithAny(first, "#", "%")
        && (first.matches("(?s)[#%]+(\\s.*)?") || !hasNumber(row));
  }

  static boolean hasNumber(List<String> row) {
    return row.stream().anyMatch(field -> NumberParser.shape(field).isNumber());
  }

  /** Whether most values of a column below row {@code top} are numbers. */
  boolean isNumeric(int column, int top) {
    List<NumberParser.Shape> shapes =
        below(column, top)
            .filter(value -> !MissingValues.isUsualMarker(value))
            .map(NumberParser::shape)
            .toList();
    return !shapes.isEmpty()
        && 2 * shapes.stream().filter(NumberParser.Shape::isNumber).count() >= shapes.size();
  }

  Stream<String> below(int column, int top) {
    return rows.stream()
        .skip(top + 1L)
        .filter(row -> row.size() > column)
        .map(row -> row.get(column));
  }
}
