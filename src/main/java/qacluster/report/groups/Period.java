package qacluster.report.groups;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** The lengths of time that dates are grouped by, from the shortest. */
enum Period {
  HOUR(ChronoUnit.HOURS, 16),
  DAY(ChronoUnit.DAYS, 10),
  WEEK(ChronoUnit.WEEKS, 10),
  MONTH(ChronoUnit.MONTHS, 7),
  YEAR(ChronoUnit.YEARS, 4),
  DECADE(ChronoUnit.DECADES, 4),
  MILLENNIUM(ChronoUnit.MILLENNIA, 4);

  final ChronoUnit unit;
  private final int characters;

  Period(ChronoUnit unit, int characters) {
    this.unit = unit;
    this.characters = characters;
  }

  LocalDateTime startOf(LocalDateTime hour) {
    LocalDateTime day = hour.truncatedTo(ChronoUnit.DAYS);
    return switch (this) {
      case HOUR -> hour;
      case DAY -> day;
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case MONTH -> day.withDayOfMonth(1);
      case YEAR -> day.withDayOfYear(1);
      case DECADE -> day.withDayOfYear(1).withYear(day.getYear() / 10 * 10);
      case MILLENNIUM -> day.withDayOfYear(1).withYear(day.getYear() / 1000 * 1000);
    };
  }

  /** A period is called by its start, as ISO 8601 writes it. */
  String nameOf(LocalDateTime start) {
    return start.toString().substring(0, characters);
  }
}
