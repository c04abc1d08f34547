package qacluster.report.svg;

import static qacluster.report.NumberText.pixel;

import java.util.List;
import qacluster.report.UserText;

/** The rectangle of an SVG drawing in which values are plotted, and its two axes. */
record PlotArea(
    Axis horizontal, Axis vertical, double left, double top, double right, double bottom) {
  /** A generous width of one character of the 12-pixel font. */
  static final double CHARACTER = 6.8;

  private static final int TICKS = 7;

  /** Fits the plot into {@code width}, leaving room for the labels of both axes. */
  static PlotArea labelled(
      Axis horizontal, Axis vertical, double width, double top, double bottom) {
    double left = 28 + labelWidth(vertical.ticks(TICKS));
    double right = width - Math.max(8, labelWidth(horizontal.ticks(TICKS)) / 2);
    return new PlotArea(horizontal, vertical, left, top, right, bottom - 42);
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
      labels.append(Svg.label(left - 6, y + 4, "text-anchor='end'", tick.label()));
    }
    double room = (right - left) / (labelWidth(horizontal.ticks(TICKS)) + 12);
    for (Axis.Tick tick : horizontal.ticks((int) Math.max(2, Math.min(TICKS + 2, room)))) {
      double x = left + tick.share() * (right - left);
      grid.append("M%s %sv5".formatted(pixel(x), pixel(bottom)));
      labels.append(Svg.label(x, bottom + 18, "", tick.label()));
    }
    grid.append("M%s %sH%s".formatted(pixel(left), pixel(bottom), pixel(right)));
    labels.append(Svg.label((left + right) / 2, bottom + 36, "", UserText.name(xTitle)));
    labels.append(
        Svg.label(-(top + bottom) / 2, 12, "transform='rotate(-90)'", UserText.name(yTitle)));
    return "<path d='%s' stroke='#dde1e8'/><g fill='#5d6878' text-anchor='middle'>%s</g>"
        .formatted(grid, labels);
  }

  private static double labelWidth(List<Axis.Tick> ticks) {
    return CHARACTER * ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }
}
