package qacluster.report.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import qacluster.report.NumberText;
import qacluster.report.summary.LabelScores;
import qacluster.report.summary.TopK;

/** The scores against known labels, and the table behind them. */
final class LabelSection {
  private static final int MAX_CLUSTERS = 30;

  private LabelSection() {}

  static String html(LabelScores metrics, DataView view) {
    List<String> tiles =
        List.of(
            Html.tile(NumberText.score(metrics.nmi()), "normalized mutual information"),
            Html.tile(NumberText.score(metrics.ari()), "adjusted Rand index"),
            Html.tile(NumberText.score(metrics.purity()), "purity"));
    String lead =
        "Scored on %s with %s%s. The fit never saw the labels. Each score is 1 for a perfect match."
            .formatted(
                NumberText.count(metrics.labelled(), view.itemNoun),
                NumberText.count(metrics.labels(), "distinct label"),
                view.ranking.isWeighted() ? ", each row by its weight" : "");
    return Html.section(
        "labels", "Against the labels", lead, Html.grid("tiles", tiles) + table(metrics, view));
  }

  private static String table(LabelScores metrics, DataView view) {
    int[] clusters = view.ranking.largest(MAX_CLUSTERS);
    // Ordering labels by the cluster that holds most of them brings out the diagonal.
    List<TopK.Entry<Map<Integer, Double>>> labels =
        metrics.largestLabels().stream()
            .sorted(
                Comparator.comparingInt(label -> view.ranking.slot(home(label.value(), clusters))))
            .toList();
    StringBuilder rows = new StringBuilder("<tr><th>label</th>");
    for (int cluster : clusters) {
      rows.append("<th>").append(Html.badge(view.ranking, cluster)).append("</th>");
    }
    rows.append("</tr>");
    for (TopK.Entry<Map<Integer, Double>> label : labels) {
      rows.append("<tr><th>").append(Html.name(label.name())).append("</th>");
      for (int cluster : clusters) {
        rows.append(cell(label.value().getOrDefault(cluster, 0.0), label.score()));
      }
      rows.append("</tr>");
    }
    boolean cut = clusters.length < view.ranking.k() || labels.size() < metrics.labels();
    return Html.figure(
        "<div class='scroll'>" + Html.table("heat", rows) + "</div>",
        "Labels down, %s across. The darker a cell, the more of its label it holds.%s"
            .formatted(
                NumberText.plural(view.clusterNoun), cut ? " Only the largest are shown." : ""));
  }

  private static int home(Map<Integer, Double> cells, int[] clusters) {
    return Arrays.stream(clusters)
        .boxed()
        .max(Comparator.comparingDouble(cluster -> cells.getOrDefault(cluster, 0.0)))
        .orElseThrow();
  }

  private static String cell(double count, double labelSize) {
    double share = count / labelSize;
    return count == 0
        ? "<td></td>"
        : "<td style='background:rgba(31,88,190,%s)%s'>%s</td>"
            .formatted(
                NumberText.score(0.05 + 0.95 * share),
                share > 0.6 ? ";color:#fff" : "",
                NumberText.amount(count));
  }
}
