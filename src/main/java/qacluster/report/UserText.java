package qacluster.report;

/** Makes a user's text short, and inert in SVG and HTML. */
public final class UserText {
  /** Characters kept of a word, column name, label or id. */
  public static final int NAME = 48;

  /** Characters kept of a title, setting or excerpt. */
  public static final int SENTENCE = 200;

  private UserText() {}

  /** At most {@code limit} characters, ending in an ellipsis if some were cut. */
  public static String clip(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    int[] head = text.codePoints().limit(limit + 1L).toArray();
    return head.length <= limit ? text : new String(head, 0, limit - 1) + "…";
  }

  /** Escaped, and clipped to a name's length. */
  public static String name(String text) {
    return escape(text, NAME);
  }

  /** Escaped, and clipped to a sentence's length. */
  public static String sentence(String text) {
    return escape(text, SENTENCE);
  }

  /** Clipped and escaped; safe between tags and within quoted attributes. */
  public static String escape(String text, int limit) {
    StringBuilder escaped = new StringBuilder();
    for (int c : clip(text, limit).codePoints().toArray()) {
      if ("<>&\"'".indexOf(c) >= 0) {
        escaped.append("&#").append(c).append(';');
      } else {
        escaped.appendCodePoint(isPrintable(c) ? c : ' ');
      }
    }
    return escaped.toString();
  }

  /** False for what XML forbids, and for the marks that override the direction of later text. */
  private static boolean isPrintable(int c) {
    boolean directional = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return !directional
        && !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && c != 0xFFFE
        && c != 0xFFFF;
  }
}
