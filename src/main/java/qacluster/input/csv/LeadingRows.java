package qacluster.input.csv;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.RowFault;
import qacluster.input.schema.MissingValues;
import qacluster.input.schema.NumberParser;

/**
 * The first rows of a delimited file as one separator cuts them, and the lines where they begin.
 */
record LeadingRows(char separator, String padding, List<List<String>> rows, List<Integer> lines) {
  /** Rows that do not parse are passed over here; the first pass reports them. */
  static LeadingRows of(List<String> text, char separator, Quote quote) {
    return of(text, separator, "", quote);
  }

  /** Of lines that may end with {@code padding}. */
  static LeadingRows of(List<String> text, char separator, String padding, Quote quote) {
    Iterator<String> source =
        text.stream().map(line -> StringUtils.stripEnd(line, padding)).iterator();
    FieldSplitter splitter =
        new FieldSplitter(() -> source.hasNext() ? source.next() : null, 0, separator, quote)
            .unwrapping(field -> !padding.isEmpty());
    LeadingRows sample = new LeadingRows(separator, padding, new ArrayList<>(), new ArrayList<>());
    while (source.hasNext()) {
      List<String> fields;
      try {
        fields = splitter.next();
      } catch (RowFault fault) {
        continue;
      }
      if (fields != null) {
        sample.rows.add(fields);
        sample.lines.add((int) splitter.firstLine());
      }
    }
    return sample;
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
