package qacluster.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qacluster.report.NumberText;
import qacluster.report.groups.GroupShares;
import qacluster.report.svg.LineChart;
import qacluster.report.svg.Palette;

/**
 * For each of the largest clusters, its share of each group: a line over time, or a bar for each.
 */
final class GroupSection {
  private static final int MAX_CLUSTERS = 30;
  private static final int MAX_BARS = 15;

  /** Fewer periods or numbers read better as bars. */
  private static final int MIN_POINTS = 7;

  private static final int MAX_MARKED = 40;

  private GroupSection() {}

  static String html(String column, GroupShares shares, DataView view) {
    boolean lines = shares.ordered() && shares.groups().size() >= MIN_POINTS;
    List<GroupShares.Group> all = shares.occupied();
    List<GroupShares.Group> shown = lines ? shares.groups() : all.stream().limit(MAX_BARS).toList();
    List<String> cards = new ArrayList<>();
    for (int cluster : view.ranking.largest(MAX_CLUSTERS)) {
      String colour = Palette.ofCluster(view.ranking, cluster);
      cards.add(
          "<article style='--colour:%s'><h3>%s</h3>%s</article>"
              .formatted(
                  colour,
                  view.heading(cluster),
                  lines ? line(shares.unit(), shown, cluster) : bars(shown, cluster, colour)));
    }
    boolean cut = cards.size() < view.ranking.k() || !shown.containsAll(all);
    return Html.section(
        "groups",
        "By " + Html.name(column),
        "Each %s's share of the %s, for each %s. Each plot has its own scale.%s"
            .formatted(
                view.clusterNoun,
                NumberText.plural(view.itemNoun),
                shares.unit(),
                cut ? " The table <code>groups</code> also has those that are not shown." : ""),
        Html.grid("cards", cards));
  }

  private static String line(String unit, List<GroupShares.Group> groups, int cluster) {
    LineChart chart =
        new LineChart("", unit, "share, %")
            .line(
                "",
                IntStream.range(0, groups.size()).asDoubleStream().toArray(),
                groups.stream().mapToDouble(group -> 100 * group.shares()[cluster]).toArray())
            .namedX(groups.stream().map(GroupShares.Group::name).toList())
            .fromZero();
    // A period between two empty ones has no line.
    return (groups.size() <= MAX_MARKED || groups.stream().anyMatch(group -> group.size() == 0)
            ? chart.markers()
            : chart)
        .inline();
  }

  private static String bars(List<GroupShares.Group> groups, int cluster, String colour) {
    double most = groups.stream().mapToDouble(group -> group.shares()[cluster]).max().orElse(0);
    return Html.table(
        "bars",
        groups.stream()
            .map(
                group ->
                    Html.bar(
                        Html.name(group.name()),
                        most > 0 ? group.shares()[cluster] / most : 0,
                        colour,
                        NumberText.percent(group.shares()[cluster])))
            .collect(Collectors.joining()));
  }
}
