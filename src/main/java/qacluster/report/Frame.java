package qacluster.report;

import static qacluster.report.Numbers.pixel;

import java.util.List;

/** The rectangle of an SVG drawing in which values are plotted, and its two axes. */
record Frame(Axis horizontal, Axis vertical, double left, double top, double right, double bottom) {
  /** A generous width of one character of the 12-pixel font. */
  static final double CHARACTER = 6.8;

  private static final int TICKS = 7;

  /** Fits the plot into {@code width}, leaving room for the labels of both axes. */
  static Frame labelled(Axis horizontal, Axis vertical, double width, double top, double bottom) {
    double left = 28 + labelWidth(vertical.ticks(TICKS));
    double right = width - Math.max(8, labelWidth(horizontal.ticks(TICKS)) / 2);
    return new Frame(horizontal, vertical, left, top, right, bottom - 42);
  }

  /** An SVG element that scales with its container; {@code description} is already escaped. */
  static String svg(int width, int height, String description, CharSequence content) {
    return ("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s'"
            + " height='%2$s' role='img' aria-label='%3$s' font-size='12' fill='#2a3140'"
            + " font-family='system-ui,Helvetica,Arial,sans-serif'>"
            + "<rect width='%1$s' height='%2$s' fill='#fff'/>%4$s</svg>\n")
        .formatted(width, height, description, content);
  }

  static String label(double x, double y, String attributes, String escaped) {
    return "<text x='%s' y='%s' %s>%s</text>".formatted(pixel(x), pixel(y), attributes, escaped);
  }

  double x(double value) {
    return left + horizontal.share(value) * (right - left);
  }

  double y(double value) {
    return bottom - vertical.share(value) * (bottom - top);
  }

  /** The grid, tick labels and axis titles. */
  String axes(String xTitle, String yTitle) {
    StringBuilder grid = new StringBuilder();
    StringBuilder labels = new StringBuilder();
    for (Axis.Tick tick : vertical.ticks(TICKS)) {
      double y = bottom - tick.share() * (bottom - top);
      grid.append("M%s %sH%s".formatted(pixel(left), pixel(y), pixel(right)));
      labels.append(label(left - 6, y + 4, "text-anchor='end'", tick.label()));
    }
    double room = (right - left) / (labelWidth(horizontal.ticks(TICKS)) + 12);
    for (Axis.Tick tick : horizontal.ticks((int) Math.max(2, Math.min(TICKS + 2, room)))) {
      double x = left + tick.share() * (right - left);
      grid.append("M%s %sv5".formatted(pixel(x), pixel(bottom)));
      labels.append(label(x, bottom + 18, "", tick.label()));
    }
    grid.append("M%s %sH%s".formatted(pixel(left), pixel(bottom), pixel(right)));
    labels.append(label((left + right) / 2, bottom + 36, "", Markup.text(xTitle, Markup.NAME)));
    labels.append(
        label(
            -(top + bottom) / 2, 12, "transform='rotate(-90)'", Markup.text(yTitle, Markup.NAME)));
    return "<path d='%s' stroke='#dde1e8'/><g fill='#5d6878' text-anchor='middle'>%s</g>"
        .formatted(grid, labels);
  }

  private static double labelWidth(List<Axis.Tick> ticks) {
    return CHARACTER * ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }
}
