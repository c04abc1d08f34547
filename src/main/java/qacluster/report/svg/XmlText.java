package qacluster.report.svg;

import qacluster.report.TextLimits;

/** Turns any text into inert SVG or HTML of bounded length. */
public final class XmlText {
  private XmlText() {}

  /** Clipped and escaped; safe between tags and within quoted attributes. */
  public static String escape(String text, int limit) {
    StringBuilder escaped = new StringBuilder();
    for (int c : TextLimits.clip(text, limit).codePoints().toArray()) {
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
