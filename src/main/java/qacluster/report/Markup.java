package qacluster.report;

import java.util.List;

/** Turns any text into inert HTML or SVG of bounded length, and builds the common page parts. */
final class Markup {
  /** Characters kept of a word, column name, label or id. */
  static final int NAME = 48;

  /** Characters kept of a title, setting or excerpt. */
  static final int SENTENCE = 200;

  private Markup() {}

  /** At most {@code limit} characters, ending in an ellipsis if some were cut. */
  static String clip(String text, int limit) {
    int[] head = text.codePoints().limit(limit + 1L).toArray();
    return head.length <= limit ? text : new String(head, 0, limit - 1) + "…";
  }

  /** Clipped and escaped; safe between tags and within quoted attributes. */
  static String text(String text, int limit) {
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

  /** A user's name for something, isolated so that right-to-left text reorders nothing else. */
  static String name(String name) {
    return "<bdi>" + text(name, NAME) + "</bdi>";
  }

  static String section(String id, String heading, String lead, String body) {
    return "<section id='%s'><h2>%s</h2><p class='lead'>%s</p>%s</section>\n"
        .formatted(id, heading, lead, body);
  }

  static String figure(String content, String caption) {
    return "<figure>%s<figcaption>%s</figcaption></figure>\n".formatted(content, caption);
  }

  static String grid(String kind, List<String> cells) {
    return "<div class='%s'>%s</div>".formatted(kind, String.join("", cells));
  }

  static String tile(String value, String meaning) {
    return "<div><b>%s</b><span>%s</span></div>".formatted(value, meaning);
  }

  /** A row of a {@code bars} table, whose bar fills {@code share} of its track. */
  static String bar(String label, double share, String colour, String value) {
    return "<tr><th>%s</th><td class='track'><i style='width:%s%%;background:%s'></i></td><td>%s</td></tr>"
        .formatted(label, Numbers.pixel(100 * share), colour, value);
  }

  static String table(String kind, CharSequence rows) {
    return "<table class='%s'>%s</table>".formatted(kind, rows);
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
