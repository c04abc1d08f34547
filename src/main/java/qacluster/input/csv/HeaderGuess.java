package qacluster.input.csv;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import qacluster.input.schema.ColumnRoles;
import qacluster.input.schema.MissingValues;
import qacluster.input.schema.NumberParser;

/** Decides whether the first row of a table names its columns. */
final class HeaderGuess {
  private static final int LONGEST_NAME = 64;
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  private HeaderGuess() {}

  /** Empty if the row could be either. */
  static Optional<Boolean> isHeader(LeadingRows sample, int top, boolean edges) {
    List<String> first = sample.rows().get(top);
    if (LeadingRows.isComment(first)
        || (first.stream().anyMatch(ColumnRoles::isKnownName) && !recurs(sample, top))) {
      return Optional.of(true);
    }
    List<String> overNumbers =
        IntStream.range(0, first.size())
            .filter(
                column ->
                    sample.isNumeric(column, top)
                        || NumberParser.shape(first.get(column)).isNumber())
            .mapToObj(first::get)
            .filter(field -> !MissingValues.isUsualMarker(field))
            .toList();
    List<String> numbers =
        overNumbers.stream().filter(field -> NumberParser.shape(field).isNumber()).toList();
    if (overNumbers.isEmpty()) {
      return isHeaderOfText(sample, top, edges);
    }
    if (overNumbers.stream()
            .anyMatch(field -> NumberParser.shape(field) == NumberParser.Shape.BROKEN)
        && overNumbers.stream()
            .noneMatch(field -> NumberParser.shape(field) == NumberParser.Shape.TEXT)) {
      return Optional.empty();
    }
    if (2 * numbers.size() < overNumbers.size()
        || (first.get(0).isEmpty() && numbers.size() > 1 && risesFrom(0, numbers))) {
      return Optional.of(true);
    }
    // Words among the numbers are names, or a typo in the first row of data.
    if (numbers.size() < overNumbers.size() || couldBeNames(sample, top, numbers)) {
      return Optional.empty();
    }
    return Optional.of(false);
  }

  /** Whether a word such as "text" in the first row is a value, as it comes again in its column. */
  private static boolean recurs(LeadingRows sample, int top) {
    List<String> first = sample.rows().get(top);
    return LeadingRows.hasNumber(first)
        && IntStream.range(0, first.size())
            .anyMatch(
                column ->
                    ColumnRoles.isKnownName(first.get(column))
                        && sample.below(column, top).anyMatch(first.get(column)::equals));
  }

  private static Optional<Boolean> isHeaderOfText(LeadingRows sample, int top, boolean edges) {
    List<String> first = sample.rows().get(top);
    for (int column = 0; column < first.size(); column++) {
      String field = first.get(column);
      boolean recurs =
          edges
              ? sample.rows().stream().skip(top + 1L).anyMatch(row -> row.contains(field))
              : sample.below(column, top).anyMatch(field::equals);
      if (field.length() > LONGEST_NAME || (recurs && !field.isEmpty())) {
        return Optional.of(false);
      }
    }
    if (edges || first.stream().anyMatch(field -> StringUtils.split(field).length > 2)) {
      return Optional.empty();
    }
    return Optional.of(true);
  }

  /** Years, or the 0, 1, 2 that pandas writes. */
  private static boolean couldBeNames(LeadingRows sample, int top, List<String> numbers) {
    long start = (long) NumberParser.parse(numbers.get(0), false);
    boolean fractions = sample.below(0, top).anyMatch(field -> field.contains("."));
    boolean likely =
        (start >= FIRST_YEAR && start <= LAST_YEAR)
            || (start == 0 && (fractions || numbers.size() > 3));
    return likely && numbers.size() > 1 && risesFrom(start, numbers);
  }

  private static boolean risesFrom(long start, List<String> numbers) {
    return IntStream.range(0, numbers.size())
        .allMatch(i -> numbers.get(i).equals(Long.toString(start + i)));
  }

  /** In how many of the columns that hold numbers below it a row without numbers has words. */
  static long wordsOverNumbers(LeadingRows sample, int index) {
    List<String> row = index < sample.rows().size() ? sample.rows().get(index) : List.of();
    return IntStream.range(0, LeadingRows.hasNumber(row) ? 0 : row.size())
        .filter(
            column ->
                !MissingValues.isUsualMarker(row.get(column))
                    && NumberParser.shape(row.get(column)) == NumberParser.Shape.TEXT
                    && sample.isNumeric(column, index))
        .count();
  }
}
