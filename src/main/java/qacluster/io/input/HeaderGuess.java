package qacluster.io.input;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Decides whether the first row of a table names its columns, and asks where it could be either.
 */
final class HeaderGuess {
  private static final int LONGEST_NAME = 64;
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  private HeaderGuess() {}

  static boolean isHeader(Sample sample, int top, boolean edges) {
    List<String> first = sample.rows().get(top);
    if (Sample.isComment(first) || first.stream().anyMatch(ColumnRoles::isKnownName)) {
      return true;
    }
    List<String> overNumbers =
        IntStream.range(0, first.size())
            .filter(
                column ->
                    sample.isNumeric(column, top) || Numbers.shape(first.get(column)).isNumber())
            .mapToObj(first::get)
            .filter(field -> !MissingValues.isUsualMarker(field))
            .toList();
    List<String> numbers =
        overNumbers.stream().filter(field -> Numbers.shape(field).isNumber()).toList();
    if (overNumbers.isEmpty()) {
      return isHeaderOfText(sample, top, edges);
    }
    if (numbers.isEmpty()) {
      return true;
    }
    boolean series = isSeries(numbers);
    if (numbers.size() < overNumbers.size()) {
      // Words among the numbers: names such as "2019", or a typo in the first row of data.
      if (series || 2 * numbers.size() < overNumbers.size()) {
        return true;
      }
      throw undecided();
    }
    if (series && (first.get(0).isEmpty() || looksLikeNames(sample, top, numbers))) {
      if (first.get(0).isEmpty()) {
        return true;
      }
      throw undecided();
    }
    return false;
  }

  private static boolean isHeaderOfText(Sample sample, int top, boolean edges) {
    List<String> first = sample.rows().get(top);
    for (int column = 0; column < first.size(); column++) {
      String field = first.get(column);
      boolean recurs =
          edges
              ? sample.rows().stream().skip(top + 1L).anyMatch(row -> row.contains(field))
              : sample.below(column, top).anyMatch(field::equals);
      if (field.length() > LONGEST_NAME || (recurs && !field.isEmpty())) {
        return false;
      }
    }
    if (edges || first.stream().anyMatch(field -> StringUtils.split(field).length > 2)) {
      throw undecided();
    }
    return true;
  }

  /** Whether these are two or more whole numbers that rise by one. */
  private static boolean isSeries(List<String> numbers) {
    double start = Numbers.parse(numbers.get(0), false);
    return numbers.size() > 1
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Long.toString((long) start + i)));
  }

  /** Years, or the 0, 1, 2 that pandas writes above fractions. */
  private static boolean looksLikeNames(Sample sample, int top, List<String> series) {
    long start = Long.parseLong(series.get(0));
    boolean fractions = sample.below(0, top).anyMatch(field -> field.contains("."));
    return (start >= FIRST_YEAR && start <= LAST_YEAR)
        || (start == 0 && (fractions || series.size() > 3));
  }

  private static RowFault undecided() {
    return new RowFault(
        0, "this row could be column names or data. Pass --header yes or --header no");
  }
}
