package qacluster.report.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import qacluster.report.NumberText;
import qacluster.report.summary.GraphSummary;
import qacluster.report.svg.ClusterRing;
import qacluster.report.svg.Palette;

/** Describes clusters of vertices by where the weight of their edges goes. */
final class GraphView extends DataView {

  private static final int LISTED_NEIGHBOURS = 3;

  private final GraphSummary summary;

  GraphView(GraphSummary summary) {
    super(summary, "vertex", "cluster");
    this.summary = summary;
  }

  @Override
  String picture() {
    // A sample of a large graph has hardly any edges left, so its clusters are drawn instead.
    if (!summary.isWhollySampled()) {
      return Html.figure(
          ClusterRing.svg(ranking, summary.weights()),
          (ranking.k() > ClusterRing.MAX_CLUSTERS
                  ? "The " + ClusterRing.MAX_CLUSTERS + " largest clusters. "
                  : "")
              + "A disc's area shows a cluster's vertices, and a line's width the edge weight between"
              + " two clusters.");
    }

    int[][] links = summary.links();
    return scatterFigure(
        map(links).linked(links).svg(String::valueOf),
        "Its %s heaviest edges are drawn, and joined vertices lie together."
            .formatted(GraphSummary.LINKS_PER_VERTEX));
  }

  @Override
  String headline(int cluster) {
    List<String> hubs =
        clusters.typical(ranking.slot(cluster)).stream().map(hub -> hub.member().id).toList();
    return hubs.isEmpty() ? "empty" : "around " + String.join(", ", hubs);
  }

  @Override
  String cardBody(int cluster) {
    if (ranking.size(cluster) == 0) {
      return "";
    }
    double[] weights = summary.weights()[ranking.slot(cluster)];
    double total = Arrays.stream(weights).sum();
    StringBuilder rows = new StringBuilder(flow("inside", cluster, weights, total));
    Arrays.stream(ranking.shown())
        .filter(other -> other != cluster && weights[ranking.slot(other)] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> (float) -weights[ranking.slot(other)]))
        .limit(LISTED_NEIGHBOURS)
        .forEach(other -> rows.append(flow("to cluster " + other, other, weights, total)));
    return Html.table("bars", rows);
  }

  @Override
  String guide() {
    return "Each card shows how much of the cluster's edge weight stays inside it, and where most"
        + " of the rest goes. Typical vertices have the most weight inside.";
  }

  private String flow(String label, int to, double[] weights, double total) {
    double share = weights[ranking.slot(to)] / total;
    return Html.bar(label, share, Palette.ofCluster(ranking, to), NumberText.percent(share));
  }
}
