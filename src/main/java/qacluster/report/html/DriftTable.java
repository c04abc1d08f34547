package qacluster.report.html;

import java.util.Comparator;
import java.util.List;
import qacluster.report.NumberText;
import qacluster.report.summary.ClusterRanking;

/**
 * What has become of the clusters of an earlier fit.
 *
 * @param statuses all that a cluster can have, the one for no change first
 * @param rows empty unless the fit was a warm start
 */
public record DriftTable(List<String> statuses, List<Entry> rows) {
  private static final int MAX_ROWS = 100;
  public static final DriftTable NONE = new DriftTable(List.of(), List.of());

  /** With the fields that the library's {@code QaClusterDrift} documents. */
  public record Entry(int cluster, String status, double drift, int formerly) {}

  /** {@code headlines} has plain text for each current cluster. */
  String html(ClusterRanking ranking, List<String> headlines) {
    List<String> tiles =
        statuses.stream()
            .map(
                status ->
                    Html.tile(
                        NumberText.count(
                            rows.stream().filter(one -> one.status().equals(status)).count()),
                        status))
            .toList();
    StringBuilder table = new StringBuilder("<tr><th>now</th><th>status</th><th>drift</th></tr>");
    rows.stream()
        .sorted(Comparator.comparingDouble(one -> -one.drift()))
        .limit(MAX_ROWS)
        .forEach(
            one ->
                table.append(row(one, !one.status().equals(statuses.get(0)), ranking, headlines)));
    return Html.section(
        "drift",
        "Since the earlier fit",
        "Drift runs from 0, for the same subject, to 1, for another. From 0.5 on, the number no longer means what it did.",
        Html.grid("tiles", tiles)
            + Html.figure(
                Html.table("plain", table),
                "The largest drift first."
                    + (rows.size() > MAX_ROWS ? " Only " + MAX_ROWS + " are shown." : "")));
  }

  private static String row(
      Entry one, boolean changed, ClusterRanking ranking, List<String> headlines) {
    int cluster = one.cluster();
    String name =
        cluster < ranking.k()
            ? Html.heading(ranking, cluster, headlines.get(cluster))
            : String.valueOf(cluster);
    return "<tr%s><td>%s</td><td>%s%s</td><td>%s</td></tr>"
        .formatted(
            changed ? " class='changed'" : "",
            name,
            one.status(),
            changed && one.formerly() >= 0 ? ", like the earlier " + one.formerly() : "",
            NumberText.score(one.drift()));
  }
}
