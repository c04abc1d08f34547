package qacluster.report;

/** How much of a user's text the report keeps. */
public final class TextLimits {
  /** Characters kept of a word, column name, label or id. */
  public static final int NAME = 48;

  /** Characters kept of a title, setting or excerpt. */
  public static final int SENTENCE = 200;

  private TextLimits() {}

  /** At most {@code limit} characters, ending in an ellipsis if some were cut. */
  public static String clip(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    int[] head = text.codePoints().limit(limit + 1L).toArray();
    return head.length <= limit ? text : new String(head, 0, limit - 1) + "…";
  }
}
