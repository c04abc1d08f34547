package qacluster.report.html;

import java.util.Comparator;
import java.util.List;
import qacluster.report.NumberText;
import qacluster.report.TextLimits;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.svg.XmlText;

/** What has become of the clusters of the fit that a warm start began with. */
final class DriftSection {
  private static final int MAX_ROWS = 100;

  private DriftSection() {}

  /** {@code headlines} has plain text for each current cluster. */
  static String html(DriftTable table, ClusterRanking ranking, List<String> headlines) {
    List<DriftTable.Entry> drift = table.rows();
    List<String> tiles =
        table.statuses().stream()
            .map(
                status ->
                    Html.tile(
                        NumberText.count(
                            drift.stream().filter(one -> one.status().equals(status)).count()),
                        status))
            .toList();
    StringBuilder rows = new StringBuilder("<tr><th>now</th><th>status</th><th>drift</th></tr>");
    drift.stream()
        .sorted(Comparator.comparingDouble(one -> -one.drift()))
        .limit(MAX_ROWS)
        .forEach(
            one ->
                rows.append(
                    row(one, !one.status().equals(table.statuses().get(0)), ranking, headlines)));
    return Html.section(
        "drift",
        "Since the earlier fit",
        "Drift runs from 0, for the same subject, to 1, for another. From 0.5 on, the number no longer means what it did.",
        Html.grid("tiles", tiles)
            + Html.figure(
                Html.table("plain", rows),
                "The largest drift first."
                    + (drift.size() > MAX_ROWS ? " Only " + MAX_ROWS + " are shown." : "")));
  }

  private static String row(
      DriftTable.Entry one, boolean changed, ClusterRanking ranking, List<String> headlines) {
    int cluster = one.cluster();
    String name =
        cluster < ranking.k()
            ? "%s <bdi>%s</bdi>"
                .formatted(
                    Html.badge(ranking, cluster),
                    XmlText.escape(headlines.get(cluster), TextLimits.SENTENCE))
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
