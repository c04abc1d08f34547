package qacluster.input.schema;

import java.util.regex.Pattern;

/** Tells the columns that name a row or a thing, and measure nothing. */
final class Identifiers {
  /** Such as customer_id, CustomerID and userid, but not acid; and the index of pandas. */
  private static final Pattern SURE =
      Pattern.compile(
          "(?i)(.*[-_. ])?(id|uid|guid|uuid)|id[-_. ].*|.*(?-i:[a-z0-9](Id|ID))|(cust(omer)?|user|client|patient|passenger|order|product|item|account|member|store|record|row|sample|doc(ument)?|session|transaction|employee|student)id|__index_level_\\d+__|unnamed: \\d+(\\.\\d+)?|level_0");

  /** These measure nothing either, but do not name a row. */
  private static final Pattern CODE = Pattern.compile("(?i)_hoodie_.*|(zip|postal|post)[-_ ]?code");

  /** These also name measurements, so their values must not repeat. */
  private static final Pattern LIKELY =
      Pattern.compile(
          "(?i)(.*[-_. ])?(index|idx|key|no\\.?|nr\\.?|num|number|code|serial|ssn|isbn|ean|upc|(tele)?phone|tel|mobile|msisdn|account|timestamp)|.*(?-i:[a-z](No|Nr|Key|Number|Code))|#|row|rownames");

  /** These run through their range too. */
  private static final Pattern MEASURED =
      Pattern.compile("(?i)(.*[-_. ])?(age|year|day|week|month|hour|time|rank|position|[txyz])");

  private Identifiers() {}

  /** Whether a column of whole numbers or of single words is called an id, as customer_id is. */
  static boolean isNamedAsOne(ColumnProfile column) {
    boolean ofText = column.holdsCodes() || column.type() == ColumnProfile.Type.TEXT;
    return SURE.matcher(column.name).matches()
        && (column.isWhole() || (ofText && column.meanWords() < 2));
  }

  static boolean isOne(ColumnProfile column, boolean byLook) {
    return column.type() == ColumnProfile.Type.NUMBER
        && !column.holdsBooleans()
        && column.isWhole()
        && (SURE.matcher(column.name).matches()
            || CODE.matcher(column.name).matches()
            || (byLook
                && !column.wholes.repeat()
                && (LIKELY.matcher(column.name).matches()
                    || (column.wholes.lookHandedOut()
                        && !MEASURED.matcher(column.name).matches()))));
  }
}
