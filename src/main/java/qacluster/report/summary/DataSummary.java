package qacluster.report.summary;

/** All that the page knows of the clustered rows. */
public sealed interface DataSummary permits PointSummary, DocumentSummary, GraphSummary {
  ClusterRanking ranking();

  ClusterSummaries clusters();
}
