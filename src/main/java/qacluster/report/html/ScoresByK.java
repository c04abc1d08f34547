package qacluster.report.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.svg.LineChart;

/** The score of a fit at each k that was tried, by the named criterion. */
public record ScoresByK(
    String criterion, boolean lowerIsBetter, int[] ks, double[] scores, int kept) {
  private static final int MAX_ROWS = 100;

  String html() {
    List<Integer> order =
        IntStream.range(0, ks.length).boxed().sorted(Comparator.comparingInt(i -> ks[i])).toList();
    double[] x = order.stream().mapToDouble(i -> ks[i]).toArray();
    double[] y = order.stream().mapToDouble(i -> scores[i]).toArray();
    int best = Arrays.binarySearch(x, kept);
    LineChart chart = new LineChart("Score at each k", "k", criterion).line("tried", x, y);
    // A search that ends on more rows than it compared on may end at a k that has no score.
    if (best >= 0) {
      chart.line("kept", new double[] {kept}, new double[] {y[best]});
    }
    chart.markers();
    String name = UserText.sentence(criterion);
    StringBuilder rows = new StringBuilder("<tr><th>k</th><th>" + name + "</th></tr>");
    int first = Math.max(0, Math.min(best - MAX_ROWS / 2, x.length - MAX_ROWS));
    for (int i = first; i < Math.min(x.length, first + MAX_ROWS); i++) {
      rows.append(
          (i == best
                  ? "<tr class='kept'><td>%s (kept)</td><td>%s</td></tr>"
                  : "<tr><td>%s</td><td>%s</td></tr>")
              .formatted(NumberText.count((long) x[i]), NumberText.rounded(y[i], 7)));
    }
    String direction = lowerIsBetter ? "Lower is better." : "Higher is better.";
    boolean atEnd = (best == x.length - 1 && kept > 1) || (best == 0 && kept > 2);
    return Html.section(
        "k",
        "Choosing k",
        "Each k was scored by its %s. The rest of this page describes k = %s."
            .formatted(name, kept),
        Html.grid(
            "charts",
            List.of(
                Html.figure(chart.inline(), direction),
                Html.figure(
                    Html.table("plain", rows),
                    atEnd
                        ? "The best k is at an end of the range; one beyond it may be better."
                        : ""))));
  }
}
