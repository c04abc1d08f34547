package qacluster.report.summary;

import java.util.List;

/** All that the page knows of the clustered rows. */
public sealed interface DataSummary permits PointSummary, DocumentSummary, GraphSummary {
  ClusterRanking ranking();

  ClusterSummaries clusters();

  /** For each cluster, the words that set it apart; no lists if the rows have no words. */
  default List<List<String>> words() {
    return List.of();
  }
}
