package qacluster.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The scores against known labels, and the table behind them. */
final class LabelSection {
  private static final int MAX_CLUSTERS = 30;

  private LabelSection() {}

  static String html(Metrics metrics, Ranking ranking, View view) {
    List<String> tiles =
        List.of(
            Markup.tile(Numbers.score(metrics.nmi()), "normalized mutual information"),
            Markup.tile(Numbers.score(metrics.ari()), "adjusted Rand index"),
            Markup.tile(Numbers.score(metrics.purity()), "purity"));
    String lead =
        "Scored on %s with %s. The fit never saw the labels. Each score is 1 for a perfect match."
            .formatted(
                Numbers.count(metrics.labelled(), view.itemNoun()),
                Numbers.count(metrics.labels(), "distinct label"));
    return Markup.section(
        "labels",
        "Against the labels",
        lead,
        Markup.grid("tiles", tiles) + table(metrics, ranking, view));
  }

  private static String table(Metrics metrics, Ranking ranking, View view) {
    int[] clusters = ranking.largest(MAX_CLUSTERS);
    // Ordering labels by the cluster that holds most of them brings out the diagonal.
    List<Shortlist.Entry<Map<Integer, Long>>> labels =
        metrics.table().largestLabels().stream()
            .sorted(Comparator.comparingInt(label -> ranking.slot(home(label.value, clusters))))
            .toList();
    StringBuilder rows = new StringBuilder("<tr><th>label</th>");
    for (int cluster : clusters) {
      rows.append("<th>").append(ranking.badge(cluster)).append("</th>");
    }
    rows.append("</tr>");
    for (Shortlist.Entry<Map<Integer, Long>> label : labels) {
      rows.append("<tr><th>").append(Markup.name(label.name)).append("</th>");
      for (int cluster : clusters) {
        rows.append(cell(label.value.getOrDefault(cluster, 0L), label.score));
      }
      rows.append("</tr>");
    }
    boolean cut = clusters.length < ranking.k() || labels.size() < metrics.labels();
    return Markup.figure(
        "<div class='scroll'>" + Markup.table("heat", rows) + "</div>",
        "Labels down, %s across. The darker a cell, the more of its label it holds.%s"
            .formatted(
                Numbers.plural(view.clusterNoun()), cut ? " Only the largest are shown." : ""));
  }

  private static int home(Map<Integer, Long> cells, int[] clusters) {
    return Arrays.stream(clusters)
        .boxed()
        .max(Comparator.comparingLong(cluster -> cells.getOrDefault(cluster, 0L)))
        .orElseThrow();
  }

  private static String cell(long count, double labelSize) {
    double share = count / labelSize;
    return count == 0
        ? "<td></td>"
        : "<td style='background:rgba(31,88,190,%s)%s'>%s</td>"
            .formatted(
                Numbers.score(0.05 + 0.95 * share),
                share > 0.6 ? ";color:#fff" : "",
                Numbers.count(count));
  }
}
