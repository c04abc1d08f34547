package qacluster.report.groups;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import qacluster.report.NumberText;
import scala.Tuple2;

/**
 * The groups of a column: periods of its dates, ranges of its numbers, or its commonest values.
 *
 * @param unit what one group is, such as a month or a value
 * @param names in the order of time or number if {@code ordered}, and else the largest first
 * @param naming gives the name of a value's group, which may be none of these
 */
record Grouping(String unit, boolean ordered, List<String> names, Naming naming)
    implements Serializable {
  private static final double MIN_DATE_SHARE = 0.9;
  private static final int MAX_PERIODS = 100;

  /**
   * Shares of fewer rows are mostly chance, so longer periods are taken while there are a dozen.
   */
  private static final int ROWS_PER_PERIOD = 20;

  private static final int DOZEN = 12;
  private static final int MAX_RANGES = 40;

  interface Naming extends Serializable {
    String of(String value);
  }

  /** At most {@code most} groups, which is a dozen or more. {@code values} are not empty. */
  static Grouping of(ColumnSurvey survey, JavaRDD<String> values, int most) {
    boolean monthFirst = survey.monthFirst.rows > survey.dayFirst.rows;
    ColumnSurvey.Dates dates = monthFirst ? survey.monthFirst : survey.dayFirst;
    boolean undecided = survey.ambiguous && survey.monthFirst.rows == survey.dayFirst.rows;
    if (dates.rows > 0
        && !undecided
        && (double) dates.rows >= MIN_DATE_SHARE * (double) survey.values) {
      return ofDates(dates, monthFirst, most);
    }
    List<String> commonest = commonest(values, most + 1);
    boolean numbers = survey.numbers == survey.values;
    if (numbers && commonest.size() > most && survey.highest > survey.lowest) {
      return ofRanges(survey.lowest, survey.highest, Math.min(most, MAX_RANGES));
    }
    Stream<String> names = commonest.stream().limit(most);
    return new Grouping(
        "value",
        numbers,
        (numbers ? names.sorted(Comparator.comparingDouble(ColumnSurvey::number)) : names).toList(),
        value -> value);
  }

  private static List<String> commonest(JavaRDD<String> values, int count) {
    return values
        .mapToPair(value -> new Tuple2<>(value, 1L))
        .reduceByKey(Long::sum, (int) Math.max(1, Math.sqrt(values.getNumPartitions())))
        .takeOrdered(
            count, (Comparator<Tuple2<String, Long>> & Serializable) Grouping::commonestFirst)
        .stream()
        .map(Tuple2::_1)
        .toList();
  }

  private static Grouping ofDates(ColumnSurvey.Dates dates, boolean monthFirst, int most) {
    Period period =
        periodOf(
            dates,
            Math.max(DOZEN, Math.min(Math.min(most, MAX_PERIODS), dates.rows / ROWS_PER_PERIOD)));
    List<LocalDateTime> starts = dates.occupied(period);
    LocalDateTime last = starts.get(starts.size() - 1);
    // Empty periods keep a plot true to time, unless a stray date would bring thousands.
    if (period.unit.between(starts.get(0), last) < most) {
      starts =
          Stream.iterate(
                  starts.get(0), start -> !start.isAfter(last), start -> start.plus(1, period.unit))
              .toList();
    }
    return new Grouping(
        period.name().toLowerCase(Locale.ROOT),
        true,
        starts.stream().map(period::nameOf).toList(),
        value -> {
          LocalDateTime date = DateText.parse(value, monthFirst);
          return date == null ? "" : period.nameOf(period.startOf(date));
        });
  }

  /** The shortest that gives at most so many groups, or a longer one that joins no two of those. */
  private static Period periodOf(ColumnSurvey.Dates dates, long most) {
    Period[] periods = Period.values();
    int[] counts = Stream.of(periods).mapToInt(period -> dates.occupied(period).size()).toArray();
    int chosen = 0;
    while (counts[chosen] > most
        || (periods[chosen].compareTo(counts[chosen] > 1 ? Period.YEAR : Period.DAY) < 0
            && counts[chosen + 1] == counts[chosen])) {
      chosen++;
    }
    return periods[chosen];
  }

  /** Each is called by its lowest number. */
  private static Grouping ofRanges(double lowest, double highest, int most) {
    BigDecimal width = NumberText.roundStep((highest - lowest) / (most - 1));
    Naming naming =
        value ->
            new BigDecimal(value)
                .divide(width, 0, RoundingMode.FLOOR)
                .multiply(width)
                .stripTrailingZeros()
                .toPlainString();
    BigDecimal last = BigDecimal.valueOf(highest);
    return new Grouping(
        "range of " + NumberText.exact(width),
        true,
        Stream.iterate(
                new BigDecimal(naming.of(Double.toString(lowest))),
                start -> start.compareTo(last) <= 0,
                width::add)
            .map(start -> start.stripTrailingZeros().toPlainString())
            .toList(),
        naming);
  }

  private static int commonestFirst(Tuple2<String, Long> one, Tuple2<String, Long> other) {
    int byRows = other._2().compareTo(one._2());
    return byRows != 0 ? byRows : one._1().compareTo(other._1());
  }
}
