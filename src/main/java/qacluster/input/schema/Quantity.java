package qacluster.input.schema;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A number with a currency, a percent sign or a unit, as in $1,200.50, 30% and 12 kg. */
public record Quantity(String number, String unit) {
  private static final int LONGEST = 48;
  private static final String DIGITS = "[\\d.,](?:[\\d.,'’\\h]*\\d)?";
  private static final Pattern BEFORE =
      Pattern.compile("([-+−]?)([A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF)\\h?([-+−]?" + DIGITS + ")");
  private static final Pattern AFTER =
      Pattern.compile("([-+−]?" + DIGITS + ")\\h?([%‰\\p{Sc}]|[°\\p{L}][\\p{L}/²³]{0,9}\\.?)");

  /** Accountants put a negative amount in brackets. */
  private static final Pattern DEBIT = Pattern.compile("\\((.*\\p{Sc}.*)\\)");

  /** Null if the text is none. */
  public static @Nullable Quantity of(String text) {
    if (text.length() > LONGEST || !StringUtils.containsAny(text, "0123456789")) {
      return null;
    }
    String signed = DEBIT.matcher(text).replaceFirst("-$1");
    Matcher before = BEFORE.matcher(signed);
    Matcher after = AFTER.matcher(signed);
    Quantity found =
        before.matches()
            ? ofPrice(before.group(1) + before.group(3), before.group(2))
            : after.matches() ? new Quantity(after.group(1), singular(after.group(2))) : null;
    return found != null && NumberParser.shape(found.number).isNumber() ? found : null;
  }

  /** Those who put the currency first, as in $1,200, mark thousands with the comma. */
  private static Quantity ofPrice(String number, String currency) {
    boolean thousands = NumberParser.shape(number) == NumberParser.Shape.COMMA_OR_THOUSANDS;
    return new Quantity(thousands ? number.replace(",", "") : number, currency);
  }

  /** Of "days" or "lbs". */
  private static String singular(String unit) {
    return unit.length() > 2 && !unit.contains("/") ? StringUtils.removeEnd(unit, "s") : unit;
  }

  /** The number in a text that has this unit, and else the text. */
  public static String without(String unit, String text) {
    Quantity quantity = unit.isEmpty() ? null : of(text);
    return quantity != null && quantity.unit.equals(unit) ? quantity.number : text;
  }
}
