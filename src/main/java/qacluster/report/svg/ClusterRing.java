package qacluster.report.svg;

import static qacluster.report.NumberText.pixel;

import qacluster.report.summary.ClusterRanking;

/** A picture of a large graph: its clusters on a ring, joined by the weight between them. */
public final class ClusterRing {
  public static final int MAX_CLUSTERS = 40;
  private static final double RADIUS = 175;

  private ClusterRing() {}

  /** {@code weights[a][b]} is the edge weight between slots a and b. */
  public static String svg(ClusterRanking ranking, double[][] weights) {
    int[] clusters = ranking.largest(MAX_CLUSTERS);
    int count = clusters.length;
    double heaviest = 0;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        heaviest = Math.max(heaviest, weights[a][b]);
      }
    }
    StringBuilder svg = new StringBuilder("<g fill='none' stroke='#5d6878'>");
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        double strength = weights[a][b] / heaviest;
        if (strength > 0.01) {
          svg.append(
              "<path d='M%s %sQ%s %s %s %s' stroke-width='%s' stroke-opacity='%s'/>"
                  .formatted(
                      pixel(x(a, count, RADIUS)),
                      pixel(y(a, count, RADIUS)),
                      ScatterPlot.WIDTH / 2,
                      ScatterPlot.HEIGHT / 2,
                      pixel(x(b, count, RADIUS)),
                      pixel(y(b, count, RADIUS)),
                      pixel(0.5 + 5 * strength),
                      pixel(0.1 + 0.4 * strength)));
        }
      }
    }
    svg.append("</g><g class='tags'>");
    double largest = Math.min(32, 0.9 * Math.PI * RADIUS / count);
    for (int a = 0; a < count; a++) {
      double size = largest * Math.sqrt(ranking.share(clusters[a]) / ranking.share(clusters[0]));
      svg.append(
          "<circle cx='%s' cy='%s' r='%s' fill='%s'/>"
              .formatted(
                  pixel(x(a, count, RADIUS)),
                  pixel(y(a, count, RADIUS)),
                  pixel(Math.max(2, size)),
                  Palette.ofCluster(ranking, clusters[a])));
      double outside = RADIUS + size + 14;
      svg.append(Svg.label(x(a, count, outside), y(a, count, outside) + 5, "", "" + clusters[a]));
    }
    return Svg.element(
        ScatterPlot.WIDTH, ScatterPlot.HEIGHT, "The clusters and their links", svg.append("</g>"));
  }

  private static double x(int place, int count, double radius) {
    return ScatterPlot.WIDTH / 2.0 + radius * Math.sin(2 * Math.PI * place / count);
  }

  private static double y(int place, int count, double radius) {
    return ScatterPlot.HEIGHT / 2.0 - radius * Math.cos(2 * Math.PI * place / count);
  }
}
