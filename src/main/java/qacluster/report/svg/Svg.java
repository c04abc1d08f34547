package qacluster.report.svg;

import static qacluster.report.NumberText.pixel;

/** The elements that every drawing has. */
final class Svg {
  private Svg() {}

  /** An SVG element that scales with its container; {@code description} is already escaped. */
  static String element(int width, int height, String description, CharSequence content) {
    return ("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s'"
            + " height='%2$s' role='img' aria-label='%3$s' font-size='12' fill='#2a3140'"
            + " font-family='system-ui,Helvetica,Arial,sans-serif'>"
            + "<rect width='%1$s' height='%2$s' fill='#fff'/>%4$s</svg>\n")
        .formatted(width, height, description, content);
  }

  static String label(double x, double y, String attributes, String escaped) {
    return "<text x='%s' y='%s' %s>%s</text>".formatted(pixel(x), pixel(y), attributes, escaped);
  }
}
