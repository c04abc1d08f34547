package qacluster.report.html;

import java.util.List;
import java.util.stream.Collectors;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.ClusterSummaries;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.PointSummary;
import qacluster.report.summary.TypicalMembers;
import qacluster.report.svg.ScatterPlot;

/** The parts of the page that depend on what was clustered. */
abstract class DataView {
  final ClusterRanking ranking;
  final ClusterSummaries clusters;

  /** What one row is called, and what one cluster is. */
  final String itemNoun;

  final String clusterNoun;

  final DataSummary data;
  private final List<List<String>> words;

  DataView(DataSummary data, String itemNoun, String clusterNoun) {
    this.data = data;
    this.itemNoun = itemNoun;
    this.clusterNoun = clusterNoun;
    ranking = data.ranking();
    clusters = data.clusters();
    words = data.words();
  }

  static DataView of(DataSummary summary) {
    if (summary instanceof PointSummary points) {
      return new PointsView(points);
    }
    if (summary instanceof DocumentSummary documents) {
      return new DocumentsView(documents);
    }
    return new GraphView((GraphSummary) summary);
  }

  /** How much a shown cluster holds, counted in {@link #sizeUnit}. */
  double size(int cluster) {
    return ranking.weight(cluster);
  }

  String sizeUnit() {
    return rankingUnit();
  }

  /** What the clusters are ranked by. */
  String rankingUnit() {
    return ranking.isWeighted() ? "weight" : NumberText.plural(itemNoun);
  }

  /** Headline figures beyond those that every model has. */
  List<String> tiles() {
    return List.of();
  }

  /** A figure that shows the clusters in two dimensions. */
  abstract String picture();

  /** A few words of plain text that tell a shown cluster from the others. */
  abstract String headline(int cluster);

  /** The headline, unless it is made of the cluster's words; then empty. */
  String profile(int cluster) {
    return headline(cluster);
  }

  /** The same of several clusters together; empty if only words can tell of them. */
  String profileOfFamily(int[] clusters) {
    return "";
  }

  /** The body of a shown cluster's card; empty if there is nothing to say. */
  abstract String cardBody(int cluster);

  /** The markup that follows a typical member's id. */
  String remark(TypicalMembers.Typical typical) {
    return Html.quotation(typical.excerpt());
  }

  /** How to read the cards. */
  abstract String guide();

  /** The cluster's badge and headline. */
  final String heading(int cluster) {
    return Html.heading(ranking, cluster, headline(cluster));
  }

  /** Those that set it apart, best first; none if the rows have no words. */
  final List<String> words(int cluster) {
    return words.isEmpty() ? List.of() : words.get(cluster);
  }

  final String firstWords(int cluster, int count) {
    return words(cluster).stream()
        .limit(count)
        .map(word -> UserText.clip(word, UserText.NAME))
        .collect(Collectors.joining(", "));
  }

  /** A map of the sampled rows, on which linked ones lie together. */
  final ScatterPlot map(int[][] links) {
    return ScatterPlot.map(clusters.sampledMembers(), ranking, links);
  }

  /** A scatter plot with a caption that says which rows it shows. */
  final String scatterFigure(String svg, String explanation) {
    int dots = clusters.sampledMembers().size();
    String shown =
        dots < clusters.members()
            ? "A sample of " + NumberText.count(dots, itemNoun)
            : "Each dot is a " + itemNoun;
    String grey =
        ranking.k() > ranking.restSlot()
            ? " Clusters beyond the largest " + ranking.restSlot() + " are grey."
            : clusters.members() > ranking.rows() ? " Those in no cluster are grey." : "";
    return Html.figure(svg, shown + ". " + explanation + grey);
  }
}
