package qacluster.report.html;

import java.util.List;

/**
 * What has become of the clusters of an earlier fit.
 *
 * @param statuses all that a cluster can have, the one for no change first
 * @param rows empty unless the fit was a warm start
 */
public record DriftTable(List<String> statuses, List<Entry> rows) {
  public static final DriftTable NONE = new DriftTable(List.of(), List.of());

  /** With the fields that the library's {@code QaClusterDrift} documents. */
  public record Entry(int cluster, String status, double drift, int formerly) {}
}
