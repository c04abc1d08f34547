package qacluster.input.files;

import java.text.Normalizer;

/** Removes from text what a reader would not see. */
public final class Trimming {
  private Trimming() {}

  /** Without surrounding spaces, no-break spaces and control characters. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Trimmed, with accents composed, so that names which look equal are equal. */
  public static String clean(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFC);
  }

  /** Whether two names mean one column, where no column has the very name. */
  public static boolean isSameName(String one, String other) {
    return clean(one).equalsIgnoreCase(clean(other));
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
  }
}
