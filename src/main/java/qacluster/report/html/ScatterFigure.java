package qacluster.report.html;

import qacluster.report.NumberText;
import qacluster.report.summary.ClusterRanking;

/** A scatter plot with a caption that says which rows it shows. */
final class ScatterFigure {
  private ScatterFigure() {}

  static String html(DataView view, String svg, String explanation) {
    ClusterRanking ranking = view.summary().ranking();
    int dots = view.summary().clusters().sampledMembers().size();
    String shown =
        dots < view.summary().clusters().members()
            ? "A sample of " + NumberText.count(dots, view.itemNoun())
            : "Each dot is a " + view.itemNoun();
    String grey =
        ranking.k() > ranking.restSlot()
            ? " Clusters beyond the largest " + ranking.restSlot() + " are grey."
            : view.summary().clusters().members() > ranking.rows()
                ? " Those in no cluster are grey."
                : "";
    return Html.figure(svg, shown + ". " + explanation + grey);
  }
}
