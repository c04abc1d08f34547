package qacluster.report.groups;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one pass tells of a column's values: whether they are dates or numbers, and their range. */
final class ColumnSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With a leading zero it is a code. */
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d{0,17})(?:\\.\\d+)?(?:[eE][-+]?\\d\\d?)?");

  /** The rows that have a value, and those with a number. */
  long values;

  long numbers;
  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;
  double weight;
  final Dates dayFirst = new Dates();
  final Dates monthFirst = new Dates();

  /** Whether some date has two meanings. */
  boolean ambiguous;

  /** The values that are dates in one order of day and month. */
  static final class Dates implements Serializable {
    private static final long serialVersionUID = 1L;

    long rows;

    /** For each day, a bit for each hour that occurs. */
    private final HashMap<Long, Integer> days = new HashMap<>();

    void add(@Nullable LocalDateTime date) {
      if (date != null) {
        rows++;
        days.merge(
            date.toLocalDate().toEpochDay(), 1 << date.getHour(), (one, other) -> one | other);
      }
    }

    void merge(Dates other) {
      rows += other.rows;
      other.days.forEach((day, hours) -> days.merge(day, hours, (one, more) -> one | more));
    }

    /** The start of each period that has a date, in their order. */
    List<LocalDateTime> occupied(Period period) {
      return days.entrySet().stream()
          .flatMap(
              day ->
                  IntStream.range(0, 24)
                      .filter(hour -> (day.getValue() >> hour & 1) == 1)
                      .mapToObj(hour -> LocalDate.ofEpochDay(day.getKey()).atTime(hour, 0)))
          .map(period::startOf)
          .distinct()
          .sorted()
          .toList();
    }
  }

  /** NaN unless the text is a number. */
  static double number(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  void add(String value, double rowWeight) {
    weight += rowWeight;
    if (value.isEmpty()) {
      return;
    }
    values++;
    double number = number(value);
    if (!Double.isNaN(number)) {
      numbers++;
      lowest = Math.min(lowest, number);
      highest = Math.max(highest, number);
    }
    LocalDateTime one = DateText.parse(value, false);
    LocalDateTime other = DateText.parse(value, true);
    dayFirst.add(one);
    monthFirst.add(other);
    ambiguous |= !Objects.equals(one, other);
  }

  ColumnSurvey merge(ColumnSurvey other) {
    values += other.values;
    numbers += other.numbers;
    lowest = Math.min(lowest, other.lowest);
    highest = Math.max(highest, other.highest);
    weight += other.weight;
    dayFirst.merge(other.dayFirst);
    monthFirst.merge(other.monthFirst);
    ambiguous |= other.ambiguous;
    return this;
  }
}
