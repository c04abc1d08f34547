package qacluster.report.svg;

import static qacluster.report.NumberText.pixel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import qacluster.report.UserText;

/**
 * An SVG chart of named lines with a legend. Its size does not grow with the length of a line, and
 * a value that is not finite leaves a gap.
 */
public final class LineChart {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 280;
  private static final int LEGEND_ROW = 18;
  private static final int MAX_POINTS = 800;

  private record Line(String name, double[] x, double[] y) {}

  private record Band(String name, double from, double to) {}

  private record Drawing(String content, int height) {}

  private final String title;
  private final String xTitle;
  private final String yTitle;
  private final List<Line> lines = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private boolean markers;
  private boolean fromZero;
  private List<String> xNames = List.of();

  public LineChart(String title, String xTitle, String yTitle) {
    this.title = UserText.sentence(title);
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  /** Adds a line in the next colour; one with an empty name stays out of the legend. */
  public LineChart line(String name, double[] x, double[] y) {
    lines.add(new Line(name, x, y));
    return this;
  }

  /** Names a stretch of the horizontal axis. Every other band is shaded. */
  public LineChart band(String name, double from, double to) {
    bands.add(new Band(name, from, to));
    return this;
  }

  /** Makes the vertical axis logarithmic; values of zero or less lie on its lower edge. */
  public LineChart logY() {
    logY = true;
    return this;
  }

  public LineChart logX() {
    logX = true;
    return this;
  }

  /** Makes the vertical axis begin at 0. */
  public LineChart fromZero() {
    fromZero = true;
    return this;
  }

  /** Calls the horizontal values 0, 1, 2 and so on by these names. */
  public LineChart namedX(List<String> names) {
    xNames = names;
    return this;
  }

  /** Marks each value with a dot. */
  public LineChart markers() {
    markers = true;
    return this;
  }

  /** An element for an HTML page. */
  public String inline() {
    Drawing drawing = draw();
    return Svg.element(WIDTH, drawing.height(), title, drawing.content());
  }

  /** The text of one SVG file that holds the charts row by row. */
  public static String grid(int columns, List<LineChart> charts) {
    int gap = 12;
    List<Drawing> drawings = charts.stream().map(LineChart::draw).toList();
    int rowHeight = gap + drawings.stream().mapToInt(Drawing::height).max().orElse(0);
    StringBuilder panels = new StringBuilder();
    for (int i = 0; i < drawings.size(); i++) {
      int x = gap + i % columns * (WIDTH + gap);
      int y = gap + i / columns * rowHeight;
      panels.append(
          "\n<g transform='translate(%s %s)'>%s</g>".formatted(x, y, drawings.get(i).content()));
    }
    int rows = (drawings.size() + columns - 1) / columns;
    String titles = String.join("; ", charts.stream().map(chart -> chart.title).toList());
    return "<?xml version='1.0' encoding='UTF-8'?>\n"
        + Svg.element(gap + columns * (WIDTH + gap), gap + rows * rowHeight, titles, panels);
  }

  private Drawing draw() {
    Axis horizontal = Axis.covering(all(Line::x), logX, markers ? 0.04 : 0).named(xNames);
    double[] heights = fromZero ? ArrayUtils.add(all(Line::y), 0) : all(Line::y);
    PlotArea area =
        PlotArea.labelled(horizontal, Axis.covering(heights, logY, 0.06), WIDTH, 36, HEIGHT);
    StringBuilder svg =
        new StringBuilder(Svg.label(0, 15, "font-size='14' font-weight='600'", title));
    drawBands(svg, area);
    svg.append(area.axes(xTitle, yTitle));
    double legendX = WIDTH;
    int height = HEIGHT;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      drawLine(svg, area, line, i);
      if (!line.name().isEmpty()) {
        double width = 38 + PlotArea.CHARACTER * Math.min(UserText.NAME, line.name().length());
        if (legendX + width > WIDTH) {
          legendX = 20;
          height += LEGEND_ROW;
        }
        svg.append(stroke("M%s %sh18".formatted(pixel(legendX), height - 8), i));
        svg.append(Svg.label(legendX + 24, height - 4, "", UserText.name(line.name())));
        legendX += width;
      }
    }
    return new Drawing(svg.toString(), height);
  }

  private void drawBands(StringBuilder svg, PlotArea area) {
    for (int i = 0; i < bands.size(); i++) {
      double from = area.x(bands.get(i).from());
      double width = area.x(bands.get(i).to()) - from;
      if (i % 2 == 0 && width >= 1) {
        svg.append(
            "<path d='M%s %sh%sV%sH%1$sz' fill='#f1f3f8'/>"
                .formatted(pixel(from), pixel(area.top()), pixel(width), pixel(area.bottom())));
      }
      String name = UserText.name(bands.get(i).name());
      String style = "font-size='10' fill='#6b7585' text-anchor=";
      double middle = from + width / 2;
      if (width >= 5.5 * name.length()) {
        svg.append(Svg.label(middle, area.top() - 3, style + "'middle'", name));
      } else if (width >= 7) {
        svg.append(
            Svg.label(-area.top() - 3, middle + 3, style + "'end' transform='rotate(-90)'", name));
      }
    }
  }

  private void drawLine(StringBuilder svg, PlotArea area, Line line, int index) {
    StringBuilder path = new StringBuilder();
    char command = 'M';
    for (int i : outline(line.y())) {
      double x = area.x(line.x()[i]);
      double y = area.y(line.y()[i]);
      if (Double.isNaN(x + y)) {
        command = 'M';
        continue;
      }
      path.append(command).append(pixel(x)).append(' ').append(pixel(y));
      command = 'L';
      if (markers || line.y().length == 1) {
        svg.append(
            "<circle cx='%s' cy='%s' r='3.5' fill='%s'/>"
                .formatted(pixel(x), pixel(y), Palette.colour(index)));
      }
    }
    svg.append(stroke(path, index));
  }

  /** The indices to draw: of a long line, the ends and the extremes of each short stretch. */
  private static int[] outline(double[] y) {
    if (y.length <= MAX_POINTS) {
      return IntStream.range(0, y.length).toArray();
    }
    IntStream.Builder kept = IntStream.builder().add(0).add(y.length - 1);
    int stretch = 2 * y.length / MAX_POINTS + 1;
    for (int start = 0; start < y.length; start += stretch) {
      int lowest = start;
      int highest = start;
      for (int i = start; i < Math.min(y.length, start + stretch); i++) {
        lowest = y[i] < y[lowest] ? i : lowest;
        highest = y[i] > y[highest] ? i : highest;
      }
      kept.add(lowest).add(highest);
    }
    return kept.build().sorted().distinct().toArray();
  }

  private static String stroke(CharSequence path, int index) {
    return "<path d='%s' fill='none' stroke='%s' stroke-width='1.8' stroke-linejoin='round'/>"
        .formatted(path, Palette.colour(index));
  }

  private double[] all(Function<Line, double[]> coordinate) {
    return lines.stream().map(coordinate).flatMapToDouble(Arrays::stream).toArray();
  }
}
