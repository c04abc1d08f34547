package qacluster.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The clusters at a glance, and a card for each. */
record ClusterSections(View view, Ranking ranking, @Nullable Metrics metrics) {
  private static final int MAX_BARS = 20;
  private static final int BARS_ABOVE_CHART = 8;

  String overview() {
    return "<section id='overview'>%s</section>\n"
        .formatted(Markup.grid("pair", List.of(view.picture(), sizes())));
  }

  String cards() {
    List<String> cards = new ArrayList<>();
    for (int cluster : shownBySize()) {
      String profile = view.profile(cluster);
      if (!profile.isEmpty()) {
        cards.add(card(cluster, profile));
      }
    }
    String plural = Numbers.plural(view.clusterNoun());
    String cut =
        ranking.k() > ranking.restSlot()
            ? " Only the %s largest of the %s %s are shown."
                .formatted(ranking.restSlot(), Numbers.count(ranking.k()), plural)
            : "";
    return Markup.section(
        "clusters",
        StringUtils.capitalize(plural),
        view.guide() + cut,
        Markup.grid("cards", cards));
  }

  private String sizes() {
    boolean many = ranking.k() > MAX_BARS;
    List<Integer> listed =
        shownBySize().stream().limit(many ? BARS_ABOVE_CHART : MAX_BARS).toList();
    StringBuilder rows = new StringBuilder();
    for (int cluster : listed) {
      String name = heading(cluster);
      rows.append(
          Markup.bar(
              size(cluster) == 0 ? name : "<a href='#c%s'>%s</a>".formatted(cluster, name),
              (double) size(cluster) / size(listed.get(0)),
              ranking.colour(cluster),
              Numbers.count(size(cluster))));
    }
    long empty = IntStream.range(0, ranking.k()).filter(c -> ranking.size(c) == 0).count();
    return Markup.figure(
        "<h3>Sizes</h3>" + Markup.table("bars sizes", rows) + (many ? sizeChart() : ""),
        "%s per %s, largest first.%s"
            .formatted(
                StringUtils.capitalize(Numbers.plural(view.sizeNoun())),
                view.clusterNoun(),
                empty == 0
                    ? ""
                    : " %s without %s."
                        .formatted(
                            Numbers.count(empty, view.clusterNoun()),
                            Numbers.plural(view.itemNoun()))));
  }

  private List<Integer> shownBySize() {
    return Arrays.stream(ranking.shown())
        .boxed()
        .sorted(Comparator.comparingLong(c -> -size(c)))
        .toList();
  }

  private long size(int cluster) {
    return view.size(cluster, ranking.size(cluster));
  }

  private String sizeChart() {
    String items = Numbers.plural(view.itemNoun());
    double[] ranks = IntStream.rangeClosed(1, ranking.k()).asDoubleStream().toArray();
    double[] sizes =
        Arrays.stream(ranking.largest(ranking.k()))
            .mapToDouble(c -> (double) ranking.size(c))
            .toArray();
    return new LineChart("All " + Numbers.count(ranking.k(), view.clusterNoun()), "rank", items)
        .line("", ranks, sizes)
        .inline();
  }

  private String card(int cluster, String profile) {
    int slot = ranking.slot(cluster);
    long size = ranking.size(cluster);
    String facts =
        "<b>%s</b> (%s)"
            .formatted(
                Numbers.count(size, view.itemNoun()), Numbers.percent(ranking.share(cluster)));
    if (size > 0) {
      facts +=
          " · agreement <b>%s</b>"
              .formatted(Numbers.percent(view.census().agreementSum(slot) / size));
    }
    return ("<article id='c%s' style='--colour:%s'><h3>%s</h3><p class='facts'>%s</p>%s%s"
            + "<h4>Typical %s, by id</h4>%s</article>\n")
        .formatted(
            cluster,
            ranking.colour(cluster),
            heading(cluster),
            facts,
            commonestLabel(cluster),
            profile,
            Numbers.plural(view.itemNoun()),
            typical(slot));
  }

  private String heading(int cluster) {
    return "%s <bdi>%s</bdi>"
        .formatted(ranking.badge(cluster), Markup.text(view.headline(cluster), Markup.SENTENCE));
  }

  private String commonestLabel(int cluster) {
    if (metrics == null || metrics.table().leader(cluster).isEmpty()) {
      return "";
    }
    Shortlist.Entry<Long> leader = metrics.table().leader(cluster).get(0);
    double share = leader.score / metrics.table().clusterRows.getOrDefault(cluster, 0L);
    return "<p class='facts'>commonest label <b>%s</b> (%s of those labelled)</p>"
        .formatted(Markup.name(leader.name), Numbers.percent(share));
  }

  private String typical(int slot) {
    StringBuilder list = new StringBuilder("<ul class='typical'>");
    for (Tuple2<Item, String> member : view.census().typical(slot)) {
      list.append("<li>%s %s</li>".formatted(member._1().html(), member._2()));
    }
    return list.append("</ul>").toString();
  }
}
