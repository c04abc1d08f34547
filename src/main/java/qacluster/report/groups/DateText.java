package qacluster.report.groups;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Reads dates as people write them, to the hour. A time zone is passed over. */
final class DateText {
  private static final String TIME =
      "(?:[T ,]+(?<hour>\\d{1,2}):\\d\\d[:.\\d]* ?(?<half>[ap]m)?.*)?";
  private static final String WEEKDAY = "(?:[a-z]{3,9},? )?";

  /** Group a is the day and b the month, unless the form is {@link #EITHER_ORDER}. */
  private static final Pattern EITHER_ORDER =
      form("(?<a>\\d\\d?)[-/](?<b>\\d\\d?)[-/](?<year>\\d{4}|(?<=/)\\d\\d)");

  private static final List<Pattern> FORMS =
      List.of(
          form("(?<year>\\d{4})[-/](?<b>\\d\\d?)(?:[-/](?<a>\\d\\d?))?"),
          EITHER_ORDER,
          form("(?<a>\\d\\d?)\\.(?<b>\\d\\d?)\\.(?<year>\\d{4})"),
          form("(?<year>(?:19|20)\\d\\d)(?<b>\\d\\d)(?<a>\\d\\d)"),
          form(WEEKDAY + "(?<a>\\d\\d?)[ -](?<b>[a-z]{3,9})[ ,-]+(?<year>\\d{4})"),
          form(WEEKDAY + "(?<b>[a-z]{3,9})(?: (?<a>\\d\\d?),?)? (?<year>\\d{4})"));

  private static final int LONGEST = 50;

  /** Two digits below this are a year of this century. */
  private static final int PIVOT = 70;

  private DateText() {}

  private static Pattern form(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }

  /** Null unless the text is a date. {@code monthFirst} says how to read 03/04/2025. */
  static @Nullable LocalDateTime parse(String text, boolean monthFirst) {
    if (text.length() > LONGEST || !StringUtils.containsAny(text, "0123456789")) {
      return null;
    }
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        return of(parts, monthFirst && form.equals(EITHER_ORDER));
      }
    }
    return null;
  }

  private static @Nullable LocalDateTime of(Matcher parts, boolean swapped) {
    int year = Integer.parseInt(parts.group("year"));
    year += parts.group("year").length() > 2 ? 0 : year < PIVOT ? 2000 : 1900;
    int month = month(parts.group(swapped ? "a" : "b"));
    int day = NumberUtils.toInt(parts.group(swapped ? "b" : "a"), 1);
    int hour = NumberUtils.toInt(parts.group("hour"), 0);
    String half = parts.group("half");
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    boolean valid =
        month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day) && hour < 24;
    return valid ? LocalDateTime.of(year, month, day, hour, 0) : null;
  }

  /** From its number or its English name; 0 for neither. */
  private static int month(String text) {
    return NumberUtils.isDigits(text)
        ? Integer.parseInt(text)
        : Stream.of(Month.values())
            .filter(month -> StringUtils.startsWithIgnoreCase(month.name(), text))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0);
  }
}
