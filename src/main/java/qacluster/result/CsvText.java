package qacluster.result;

import java.util.regex.Pattern;

/** In CSV, a text that a spreadsheet could run as a formula has an apostrophe in front. */
public final class CsvText {
  /**
   * The start of a formula, also in full width. Apostrophes before it count too, so that an escaped
   * text is never another one as it was.
   */
  private static final Pattern FORMULA = Pattern.compile("'*(?:[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠])");

  /** A signed number or an @name, which can call nothing. */
  private static final Pattern HARMLESS =
      Pattern.compile("'*(?:[+-](\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?|@[\\p{L}\\p{N}_.]+)");

  private CsvText() {}

  static boolean isFormula(String text) {
    return FORMULA.matcher(text).lookingAt() && !HARMLESS.matcher(text).matches();
  }

  /** The text that a cell was written from. */
  public static String unescaped(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }
}
