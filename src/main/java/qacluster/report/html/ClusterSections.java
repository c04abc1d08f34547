package qacluster.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.report.NumberText;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.LabelScores;
import qacluster.report.summary.Member;
import qacluster.report.summary.TopK;
import qacluster.report.summary.TypicalMembers;
import qacluster.report.svg.LineChart;
import qacluster.report.svg.Palette;

/** The clusters at a glance, and a card for each. */
record ClusterSections(DataView view, ClusterRanking ranking, @Nullable LabelScores metrics) {
  private static final int MAX_BARS = 20;
  private static final int BARS_ABOVE_CHART = 8;

  String overview() {
    return "<section id='overview'>%s</section>\n"
        .formatted(Html.grid("pair", List.of(view.picture(), sizes())));
  }

  String cards() {
    List<String> cards = new ArrayList<>();
    for (int cluster : shownBySize()) {
      String body = view.cardBody(cluster);
      if (!body.isEmpty()) {
        cards.add(card(cluster, body));
      }
    }
    String plural = NumberText.plural(view.clusterNoun);
    String cut =
        ranking.k() > ranking.restSlot()
            ? " Only the %s largest of the %s %s are shown."
                .formatted(ranking.restSlot(), NumberText.count(ranking.k()), plural)
            : "";
    return Html.section(
        "clusters", StringUtils.capitalize(plural), view.guide() + cut, Html.grid("cards", cards));
  }

  private String sizes() {
    boolean many = ranking.k() > MAX_BARS;
    List<Integer> listed =
        shownBySize().stream().limit(many ? BARS_ABOVE_CHART : MAX_BARS).toList();
    StringBuilder rows = new StringBuilder();
    for (int cluster : listed) {
      String name = view.heading(cluster);
      rows.append(
          Html.bar(
              view.size(cluster) == 0 ? name : "<a href='#c%s'>%s</a>".formatted(cluster, name),
              view.size(cluster) / view.size(listed.get(0)),
              Palette.ofCluster(ranking, cluster),
              NumberText.amount(view.size(cluster))));
    }
    long empty = IntStream.range(0, ranking.k()).filter(c -> ranking.size(c) == 0).count();
    return Html.figure(
        "<h3>Sizes</h3>" + Html.table("bars sizes", rows) + (many ? sizeChart() : ""),
        "%s per %s, largest first.%s"
            .formatted(
                StringUtils.capitalize(view.sizeUnit()),
                view.clusterNoun,
                empty == 0
                    ? ""
                    : " %s without %s."
                        .formatted(
                            NumberText.count(empty, view.clusterNoun),
                            NumberText.plural(view.itemNoun))));
  }

  private List<Integer> shownBySize() {
    return Arrays.stream(ranking.shown())
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -view.size(c)))
        .toList();
  }

  private String sizeChart() {
    double[] ranks = IntStream.rangeClosed(1, ranking.k()).asDoubleStream().toArray();
    double[] sizes =
        Arrays.stream(ranking.largest(ranking.k())).mapToDouble(ranking::weight).toArray();
    return new LineChart(
            "All " + NumberText.count(ranking.k(), view.clusterNoun), "rank", view.rankingUnit())
        .line("", ranks, sizes)
        .inline();
  }

  private String card(int cluster, String body) {
    int slot = ranking.slot(cluster);
    double weight = ranking.weight(cluster);
    String facts =
        "<b>%s</b>%s (%s)"
            .formatted(
                NumberText.count(ranking.size(cluster), view.itemNoun),
                ranking.isWeighted() ? " of weight <b>" + NumberText.amount(weight) + "</b>" : "",
                NumberText.percent(ranking.share(cluster)));
    if (weight > 0) {
      facts +=
          " · agreement <b>%s</b>"
              .formatted(NumberText.percent(view.clusters.agreementSum(slot) / weight));
    }
    return ("<article id='c%s' style='--colour:%s'><h3>%s</h3><p class='facts'>%s</p>%s%s"
            + "<h4>Typical %s, by id</h4>%s</article>\n")
        .formatted(
            cluster,
            Palette.ofCluster(ranking, cluster),
            view.heading(cluster),
            facts,
            commonestLabel(cluster),
            body,
            NumberText.plural(view.itemNoun),
            typical(slot));
  }

  private String commonestLabel(int cluster) {
    TopK.Entry<Double> commonest = metrics == null ? null : metrics.commonestLabel(cluster);
    return metrics == null || commonest == null
        ? ""
        : "<p class='facts'>commonest label <b>%s</b> (%s of those labelled)</p>"
            .formatted(
                Html.name(commonest.name()),
                NumberText.percent(commonest.value() / metrics.labelledWeight(cluster)));
  }

  private String typical(int slot) {
    StringBuilder list = new StringBuilder("<ul class='typical'>");
    for (TypicalMembers.Typical typical : view.clusters.typical(slot)) {
      Member member = typical.member();
      String label = member.label.isEmpty() ? "" : " <em>" + Html.name(member.label) + "</em>";
      list.append("<li>%s%s %s</li>".formatted(Html.name(member.id), label, view.remark(typical)));
    }
    return list.append("</ul>").toString();
  }
}
