package qacluster.report.html;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.summary.FamilyWords;
import qacluster.report.summary.LabelScores;
import qacluster.report.summary.TopK;

/** Groups of similar clusters, by which a page with many clusters is read. */
final class Families {
  /** For the lines of all clusters. */
  private static final int MAX_BYTES = 6_500_000;

  /** The page's one script. It has no character that would need an escape. */
  static final String SEARCH = ReportPage.resource("families.js");

  private final DataView view;

  /** Each family's clusters, the largest first. */
  private final int[][] members;

  /** {@code numbers} has each cluster's family, or nothing for a page without families. */
  Families(int[] numbers, DataView view) {
    this.view = view;
    int[] bySize = view.ranking.largest(numbers.length);
    members =
        IntStream.rangeClosed(0, IntStream.of(numbers).max().orElse(-1))
            .mapToObj(
                family ->
                    IntStream.of(bySize).filter(cluster -> numbers[cluster] == family).toArray())
            .toArray(int[][]::new);
  }

  int count() {
    return members.length;
  }

  /** Plain text for each: its columns and its words, as far as it has those. */
  List<String> descriptions() {
    List<List<String>> words = FamilyWords.of(members, view.data);
    return IntStream.range(0, count())
        .mapToObj(
            family ->
                Stream.of(
                        view.profileOfFamily(members[family]), String.join(", ", words.get(family)))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("; words: ")))
        .toList();
  }

  /** Each cluster is a line of text, as elements for each would make a browser slow. */
  String html(@Nullable LabelScores metrics) {
    List<String> descriptions = descriptions();
    StringBuilder list = new StringBuilder();
    for (int family = 0; family < count(); family++) {
      int[] own = members[family];
      list.append(
          "<details><summary><b>%s</b> <bdi>%s</bdi> <small>%s · %s (%s)</small></summary><pre>%s</pre></details>\n"
              .formatted(
                  family,
                  UserText.sentence(descriptions.get(family)),
                  NumberText.count(own.length, view.clusterNoun),
                  NumberText.count(
                      IntStream.of(own).mapToLong(view.ranking::size).sum(), view.itemNoun),
                  NumberText.percent(IntStream.of(own).mapToDouble(view.ranking::share).sum()),
                  IntStream.of(own)
                      .mapToObj(cluster -> line(cluster, metrics))
                      .collect(Collectors.joining("\n"))));
    }
    return Html.section(
        "families",
        "Families",
        "Similar clusters form a family. Open one for a line on each of its clusters: the number, the %s in it, and what sets it apart."
            .formatted(NumberText.plural(view.itemNoun)),
        "<p class='search'><input type='search' aria-label='Search the clusters' placeholder='A word, or the number of a cluster'/> <output></output></p>"
            + list
            + "<script>"
            + SEARCH
            + "</script>");
  }

  private String line(int cluster, @Nullable LabelScores metrics) {
    List<String> parts = new ArrayList<>(List.of(view.profile(cluster)));
    parts.addAll(view.words(cluster));
    TopK.Entry<Double> label = metrics == null ? null : metrics.commonestLabel(cluster);
    parts.add(label == null ? "" : "label " + label.name());
    parts.removeIf(String::isEmpty);
    StringBuilder line =
        new StringBuilder(Messages.format("%5d %,8d", cluster, view.ranking.size(cluster)));
    int room = MAX_BYTES / view.ranking.k() - line.length();
    String separator = "  ";
    for (String part : parts) {
      String text = separator + UserText.sentence(part);
      room -= text.getBytes(StandardCharsets.UTF_8).length;
      line.append(room >= 0 ? text : "");
      separator = ", ";
    }
    return line.toString();
  }
}
