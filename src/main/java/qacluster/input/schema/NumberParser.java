package qacluster.input.schema;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Numbers as people write them, parsed to the nearest double. */
public final class NumberParser {
  private static final int LONGEST = 300;
  private static final int LONGEST_DECORATED = 48;
  private static final Pattern SPACED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ ']\\d{3})+([.,]\\d+)?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}(\\.\\d+)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
  private static final Pattern DECORATED =
      Pattern.compile(
          "(?i)[-+(<>~\\p{Sc} ]*(\\d[\\d.,]*|inf|infinity)[-)%\\p{Sc} ]*|#[A-Z/0]+[!?]");

  /** What the spelling of a value says about it. */
  public enum Shape {
    /** A number whichever the decimal mark. */
    PLAIN,
    /** A number only with a decimal point, such as 0.5 or 1,234.5. */
    POINT,
    /** A number only with a decimal comma. */
    COMMA,
    /** Like 1.234, which is a whole number where the decimal mark is a comma. */
    POINT_OR_THOUSANDS,
    /** Like 1,234. */
    COMMA_OR_THOUSANDS,
    /** Meant as a number but not read as one, such as (12), 5% or inf. */
    BROKEN,
    TEXT;

    public boolean isNumber() {
      return this != BROKEN && this != TEXT;
    }
  }

  private NumberParser() {}

  public static Shape shape(String value) {
    Shape simple = simpleShape(value);
    if (simple != Shape.TEXT || value.length() > LONGEST_DECORATED || beginsAsAWord(value)) {
      return simple;
    }
    String ascii = ascii(value);
    simple = simpleShape(ascii);
    if (simple != Shape.TEXT) {
      return simple;
    }
    if (COMMA_GROUPS.matcher(ascii).matches()) {
      return Shape.POINT;
    }
    if (POINT_GROUPS.matcher(ascii).matches()) {
      return Shape.COMMA;
    }
    return DECORATED.matcher(ascii).matches() ? Shape.BROKEN : Shape.TEXT;
  }

  /** Spares most words the patterns. Only "inf" begins with a letter. */
  private static boolean beginsAsAWord(String value) {
    return !value.isEmpty()
        && Character.isLetter(value.charAt(0))
        && !StringUtils.startsWithIgnoreCase(value, "inf");
  }

  /** The value, or NaN if it is not a finite number with that decimal mark. */
  public static double parse(String value, boolean decimalComma) {
    Shape shape = simpleShape(value);
    String digits = value;
    if (shape == Shape.TEXT) {
      shape = shape(value);
      digits = ascii(value);
    }
    if (!shape.isNumber() || shape == (decimalComma ? Shape.POINT : Shape.COMMA)) {
      return Double.NaN;
    }
    return NumberInput.parseDouble(
        decimalComma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", ""), true);
  }

  /** The same for the formats of programs, whose numbers have no commas. */
  public static double parsePlain(String value) {
    return value.indexOf(',') < 0 ? parse(value, false) : Double.NaN;
  }

  /** The shape of a sign, digits with at most one mark, and an exponent; TEXT for all else. */
  private static Shape simpleShape(String value) {
    int start = afterSign(value, 0);
    int mark = afterDigits(value, start);
    boolean marked =
        mark < value.length() && (value.charAt(mark) == '.' || value.charAt(mark) == ',');
    int end = marked ? afterDigits(value, mark + 1) : mark;
    if (end - start == (marked ? 1 : 0)) {
      return Shape.TEXT;
    }
    boolean point = marked && value.charAt(mark) == '.';
    if (end < value.length() && !isExponent(value, end)) {
      return Shape.TEXT;
    }
    if ((value.length() - end > 3 || value.length() > LONGEST)
        && Double.isInfinite(NumberInput.parseDouble(value.replace(',', '.'), true))) {
      return Shape.BROKEN;
    }
    if (!marked) {
      return Shape.PLAIN;
    }
    if (end == value.length()
        && end - mark == 4
        && mark > start
        && mark - start <= 3
        && value.charAt(start) != '0') {
      return point ? Shape.POINT_OR_THOUSANDS : Shape.COMMA_OR_THOUSANDS;
    }
    return point ? Shape.POINT : end > mark + 1 && mark > start ? Shape.COMMA : Shape.TEXT;
  }

  private static boolean isExponent(String value, int at) {
    int digits = afterSign(value, at + 1);
    return (value.charAt(at) == 'e' || value.charAt(at) == 'E')
        && digits < value.length()
        && afterDigits(value, digits) == value.length();
  }

  private static int afterSign(String value, int at) {
    return at < value.length() && (value.charAt(at) == '-' || value.charAt(at) == '+')
        ? at + 1
        : at;
  }

  private static int afterDigits(String value, int from) {
    int at = from;
    while (at < value.length() && value.charAt(at) >= '0' && value.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** With typographic and full-width characters made plain, and no spaces between thousands. */
  private static String ascii(String value) {
    String plain =
        StringUtils.replaceChars(
            value, "−–’\u00a0\u202f\u2009０１２３４５６７８９．，－＋", "--'   0123456789.,-+");
    return SPACED.matcher(plain).matches() ? StringUtils.replaceChars(plain, " '", "") : plain;
  }
}
