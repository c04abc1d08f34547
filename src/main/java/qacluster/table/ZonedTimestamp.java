package qacluster.table;

import java.sql.Timestamp;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Locale;

/** A time whose text is the same on every host, where a plain one's follows the JVM's zone. */
final class ZonedTimestamp extends Timestamp {
  private static final long serialVersionUID = 1L;

  private static final DateTimeFormatter AS_TIMESTAMP =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
          .toFormatter(Locale.ROOT);

  private final ZonedDateTime shown;

  ZonedTimestamp(Timestamp time, ZonedDateTime shown) {
    super(time.toInstant().toEpochMilli());
    setNanos(time.getNanos());
    this.shown = shown;
  }

  @Override
  public String toString() {
    return AS_TIMESTAMP.format(shown);
  }
}
