package qacluster.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Short numbers for people, the same in every locale. */
public final class NumberText {
  private NumberText() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** A count and its noun, such as "1 point" or "2 points". */
  public static String count(long count, String noun) {
    return count(count) + " " + (count == 1 ? noun : plural(noun));
  }

  /** A sum of weights, which is often a count. */
  public static String amount(double amount) {
    return amount >= 100
        ? String.format(Locale.ROOT, "%,.0f", settled(amount))
        : rounded(amount, 3);
  }

  public static String plural(String noun) {
    return noun.equals("vertex") ? "vertices" : noun + "s";
  }

  public static String percent(double share) {
    String pattern = share > 0 && share < 0.0995 ? "%.1f%%" : "%.0f%%";
    return Double.isFinite(share) ? String.format(Locale.ROOT, pattern, settled(100 * share)) : "–";
  }

  /** A score of the order of 1. */
  public static String score(double score) {
    return String.format(Locale.ROOT, "%.3f", score);
  }

  public static String rounded(double value, int digits) {
    return Double.isFinite(value) ? exact(settled(value).round(new MathContext(digits))) : "–";
  }

  /** Every digit, with an exponent where that is easier to read. */
  public static String exact(BigDecimal value) {
    BigDecimal number = value.stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent < -4 || exponent >= 11) {
      return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
    return String.format(Locale.ROOT, "%,." + Math.max(0, number.scale()) + "f", number);
  }

  /** The smallest of 1, 2 or 5 times a power of ten that is at least so large. */
  public static BigDecimal roundStep(double least) {
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    return BigDecimal.valueOf(
        leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
  }

  /** A coordinate of a drawing. */
  public static String pixel(double position) {
    return Double.toString(Math.round(position * 10) / 10.0);
  }

  /** Drops the last digits of a sum, which depend on the order in which partitions were merged. */
  private static BigDecimal settled(double value) {
    return new BigDecimal(value, new MathContext(11));
  }
}
