package qacluster.report.html;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.report.NumberText;
import qacluster.report.TextLimits;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.LabelScores;
import qacluster.report.svg.XmlText;

/** Every cluster as a line of text in its family. Elements for each would make a browser slow. */
record FamilySection(Families families, DataView view, @Nullable LabelScores metrics) {
  /** For the lines of all clusters. */
  private static final int MAX_BYTES = 6_500_000;

  /** The page's one script. It has no character that would need an escape. */
  static final String SEARCH = ReportPage.resource("families.js");

  String html() {
    ClusterRanking ranking = view.summary().ranking();
    List<String> descriptions = families.descriptions();
    List<List<String>> words = view.summary().words();
    StringBuilder list = new StringBuilder();
    for (int family = 0; family < families.count(); family++) {
      int[] members = families.members(family);
      list.append(
          "<details><summary><b>%s</b> <bdi>%s</bdi> <small>%s · %s (%s)</small></summary><pre>%s</pre></details>\n"
              .formatted(
                  family,
                  XmlText.escape(descriptions.get(family), TextLimits.SENTENCE),
                  NumberText.count(members.length, view.clusterNoun()),
                  NumberText.count(
                      IntStream.of(members).mapToLong(ranking::size).sum(), view.itemNoun()),
                  NumberText.percent(IntStream.of(members).mapToDouble(ranking::share).sum()),
                  IntStream.of(members)
                      .mapToObj(
                          cluster ->
                              line(
                                  cluster,
                                  ranking,
                                  words.isEmpty() ? List.of() : words.get(cluster)))
                      .collect(Collectors.joining("\n"))));
    }
    return Html.section(
        "families",
        "Families",
        "Similar clusters form a family. Open one for a line on each of its clusters: the number, the %s in it, and what sets it apart."
            .formatted(NumberText.plural(view.itemNoun())),
        "<p class='search'><input type='search' aria-label='Search the clusters' placeholder='A word, or the number of a cluster'/> <output></output></p>"
            + list
            + "<script>"
            + SEARCH
            + "</script>");
  }

  private String line(int cluster, ClusterRanking ranking, List<String> words) {
    List<String> parts = new ArrayList<>(List.of(view.profile(cluster)));
    parts.addAll(words);
    if (metrics != null) {
      metrics.table().commonestLabel(cluster).forEach(label -> parts.add("label " + label.name));
    }
    parts.removeIf(String::isEmpty);
    StringBuilder line =
        new StringBuilder(Messages.format("%5d %,8d", cluster, ranking.size(cluster)));
    int room = MAX_BYTES / ranking.k() - line.length();
    String separator = "  ";
    for (String part : parts) {
      String text = separator + XmlText.escape(part, TextLimits.SENTENCE);
      room -= text.getBytes(StandardCharsets.UTF_8).length;
      line.append(room >= 0 ? text : "");
      separator = ", ";
    }
    return line.toString();
  }
}
