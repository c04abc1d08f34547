package qacluster.report.svg;

import static qacluster.report.NumberText.pixel;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.report.UserText;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.Member;

/** A picture of sampled items as dots in the colours of their clusters. */
public final class ScatterPlot {
  static final int WIDTH = 560;
  static final int HEIGHT = 470;

  /** East Asian scripts and emoji, which are about square, begin here. */
  private static final int FIRST_WIDE_CHARACTER = 0x2E80;

  private final List<Member> items;
  private final ClusterRanking ranking;
  private final double[] x;
  private final double[] y;
  private final StringBuilder svg = new StringBuilder();

  private ScatterPlot(
      List<Member> items, ClusterRanking ranking, PlotArea area, double[] x, double[] y) {
    this.items = items;
    this.ranking = ranking;
    this.x = Arrays.stream(x).map(area::x).toArray();
    this.y = Arrays.stream(y).map(area::y).toArray();
  }

  /** A map whose coordinates mean nothing, and so has no axes. */
  public static ScatterPlot map(List<Member> items, ClusterRanking ranking, int[][] links) {
    Embedding2D embedding = new Embedding2D(items, links, ranking);
    PlotArea area = new PlotArea(axis(embedding.x), axis(embedding.y), 0, 0, WIDTH, HEIGHT);
    return new ScatterPlot(items, ranking, area, embedding.x, embedding.y);
  }

  public static ScatterPlot plot(
      List<Member> items,
      ClusterRanking ranking,
      double[] x,
      double[] y,
      String xTitle,
      String yTitle) {
    PlotArea area = PlotArea.labelled(axis(x), axis(y), WIDTH, 4, HEIGHT);
    ScatterPlot scatter = new ScatterPlot(items, ranking, area, x, y);
    scatter.svg.append(area.axes(xTitle, yTitle));
    return scatter;
  }

  /** Draws a line from item i to each of the items {@code links[i]}. */
  public ScatterPlot linked(int[][] links) {
    svg.append("<path stroke='#8b94a3' stroke-opacity='.35' stroke-width='.7' d='");
    for (int i = 0; i < links.length; i++) {
      for (int j : links[i]) {
        svg.append("M%s %sL%s %s".formatted(pixel(x[i]), pixel(y[i]), pixel(x[j]), pixel(y[j])));
      }
    }
    svg.append("'/>");
    return this;
  }

  /** The finished drawing. Clusters carry their {@code tag}, as far as there is room. */
  public String svg(IntFunction<String> tag) {
    String radius = pixel(Math.max(2.4, Math.min(6, 70 / Math.sqrt(items.size()))));
    svg.append("<g fill-opacity='.8'>");
    for (int i = 0; i < items.size(); i++) {
      Member item = items.get(i);
      svg.append("<circle cx='").append(pixel(x[i])).append("' cy='").append(pixel(y[i]));
      svg.append("' r='")
          .append(radius)
          .append("' fill='")
          .append(Palette.ofCluster(ranking, item.cluster));
      svg.append("'><title>").append(UserText.name(item.id));
      svg.append(" in ").append(item.cluster).append("</title></circle>");
    }
    svg.append("</g><g class='tags'>");
    drawTags(tag);
    return Svg.element(WIDTH, HEIGHT, "The clusters in two dimensions", svg.append("</g>"));
  }

  private void drawTags(IntFunction<String> tag) {
    List<Rectangle2D> taken = new ArrayList<>();
    for (int cluster : ranking.shown()) {
      String text = UserText.clip(tag.apply(cluster), 18);
      double width = 12 + text.codePoints().map(c -> c < FIRST_WIDE_CHARACTER ? 7 : 12).sum();
      for (int i : centralMembers(cluster)) {
        double left = Math.max(0, Math.min(WIDTH - width, x[i] - width / 2));
        Rectangle2D box = new Rectangle2D.Double(left, y[i] - 9, width, 18);
        if (taken.stream().noneMatch(box::intersects)) {
          taken.add(box);
          svg.append(
              "<rect x='%s' y='%s' width='%s' height='17' rx='8.5' stroke='%s'/>"
                  .formatted(
                      pixel(left),
                      pixel(y[i] - 8.5),
                      pixel(width),
                      Palette.ofCluster(ranking, cluster)));
          svg.append(Svg.label(box.getCenterX(), y[i] + 4, "", UserText.name(text)));
          break;
        }
      }
    }
  }

  /** Members from the median outwards; the median itself may lie in the hole of a ring. */
  private List<Integer> centralMembers(int cluster) {
    List<Integer> members =
        IntStream.range(0, x.length).filter(i -> items.get(i).cluster == cluster).boxed().toList();
    double medianX = StatUtils.percentile(members.stream().mapToDouble(i -> x[i]).toArray(), 50);
    double medianY = StatUtils.percentile(members.stream().mapToDouble(i -> y[i]).toArray(), 50);
    return members.stream()
        .sorted(Comparator.comparingDouble(i -> Math.hypot(x[i] - medianX, y[i] - medianY)))
        .toList();
  }

  private static Axis axis(double[] values) {
    return Axis.covering(values, false, 0.04);
  }
}
