package qacluster.report.html;

import java.util.List;
import qacluster.report.NumberText;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.PointSummary;
import qacluster.report.summary.TypicalMember;

/** The parts of the page that depend on what was clustered. */
interface DataView {
  static DataView of(DataSummary summary) {
    if (summary instanceof PointSummary points) {
      return new PointsView(points);
    }
    if (summary instanceof DocumentSummary documents) {
      return new DocumentsView(documents);
    }
    return new GraphView((GraphSummary) summary);
  }

  DataSummary summary();

  /** What one row is called. */
  String itemNoun();

  /** What one cluster is called. */
  default String clusterNoun() {
    return "cluster";
  }

  /** How much a shown cluster holds, counted in {@link #sizeUnit}. */
  default double size(int cluster) {
    return summary().ranking().weight(cluster);
  }

  default String sizeUnit() {
    return rankingUnit();
  }

  /** What the clusters are ranked by. */
  default String rankingUnit() {
    return summary().ranking().isWeighted() ? "weight" : NumberText.plural(itemNoun());
  }

  /** Headline figures beyond those that every model has. */
  default List<String> tiles() {
    return List.of();
  }

  /** A figure that shows the clusters in two dimensions. */
  String picture();

  /** A few words of plain text that tell a shown cluster from the others. */
  String headline(int cluster);

  /** The headline, unless it is made of the cluster's words; then empty. */
  default String profile(int cluster) {
    return headline(cluster);
  }

  /** The same of several clusters together; empty if only words can tell of them. */
  default String profileOfFamily(int[] clusters) {
    return "";
  }

  /** The body of a shown cluster's card; empty if there is nothing to say. */
  String cardBody(int cluster);

  /** The markup that follows a typical member's id. */
  default String remark(TypicalMember typical) {
    return Html.quotation(typical.excerpt());
  }

  /** How to read the cards. */
  String guide();
}
