package qacluster.report.html;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.groups.GroupShares;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.DataSummary;

/**
 * The page that explains a result: one file with no outside links. It is under 3 MB and has no
 * script, or with families under 10 MB and has one.
 */
public final class ReportPage {
  private static final int MAX_NOTICES = 20;
  private static final int MAX_SETTINGS = 100;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8"/>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'%5$s"/>
      <title>%1$s · qacluster</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <header><p>qacluster · %3$s</p><h1><bdi>%1$s</bdi></h1></header>
      <main>
      %4$s</main>
      </body>
      </html>
      """;

  private final ClusterRanking ranking;
  private final DataView view;
  private final Families families;
  private String groupSection = "";

  public ReportPage(DataSummary summary) {
    this(summary, new int[0]);
  }

  /** With each cluster's family, or with none. */
  public ReportPage(DataSummary summary, int[] familyNumbers) {
    ranking = summary.ranking();
    view = DataView.of(summary);
    families = new Families(familyNumbers, view);
  }

  /** Adds the shares by the groups of a column. */
  public ReportPage withGroups(String column, GroupShares shares) {
    groupSection = GroupSection.html(column, shares, view);
    return this;
  }

  /** Plain text for each family. */
  public List<String> familyDescriptions() {
    return families.descriptions();
  }

  /**
   * A few words of plain text for each cluster; without families, empty for those too small to have
   * a card.
   */
  public List<String> headlines() {
    return ofEachCard(view::headline);
  }

  /** The headlines that are not made of a cluster's words. */
  public List<String> profiles() {
    return ofEachCard(view::profile);
  }

  private List<String> ofEachCard(IntFunction<String> text) {
    return IntStream.range(0, ranking.k())
        .mapToObj(
            cluster ->
                families.count() > 0 || ranking.slot(cluster) < ranking.restSlot()
                    ? text.apply(cluster)
                    : "")
        .toList();
  }

  public String html(PageDetails details) {
    SearchHistory fit = details.search();
    ClusterSections clusters = new ClusterSections(view, ranking, details.metrics());

    StringBuilder body =
        new StringBuilder(list("warnings", details.warnings())).append(tiles(details));
    if (families.count() > 0) {
      body.append(families.html(details.metrics()));
    }
    body.append(clusters.overview()).append(list("notices", details.notices()));
    if (!details.drift().rows().isEmpty()) {
      body.append(details.drift().html(ranking, headlines()));
    }
    if (details.comparison() != null) {
      body.append(details.comparison().html());
    }
    body.append(clusters.cards()).append(groupSection);
    if (details.metrics() != null) {
      body.append(LabelSection.html(details.metrics(), view));
    }
    body.append(fit.annealing()).append(fit.replicas(view)).append(settings(fit.settings()));
    return PAGE.formatted(
        UserText.sentence(details.title()),
        resource("report.css"),
        UserText.name(fit.model()),
        body,
        families.count() == 0
            ? ""
            : "; script-src 'sha256-"
                + Base64.getEncoder().encodeToString(DigestUtils.sha256(Families.SEARCH))
                + "'");
  }

  private String tiles(PageDetails details) {
    List<String> tiles = new ArrayList<>();
    tiles.add(Html.tile(NumberText.count(ranking.k()), NumberText.plural(view.clusterNoun)));
    long rows = view.clusters.members();
    tiles.add(Html.tile(NumberText.count(rows), NumberText.plural(view.itemNoun)));
    if (rows > ranking.rows()) {
      tiles.add(Html.tile(NumberText.count(rows - ranking.rows()), "in no cluster"));
    }
    tiles.add(Html.tile(NumberText.rounded(details.search().energy(), 7), "energy"));
    tiles.addAll(view.tiles());
    if (details.metrics() != null) {
      tiles.add(Html.tile(NumberText.score(details.metrics().nmi()), "NMI with the labels"));
    }
    tiles.add(Html.tile(NumberText.percent(view.clusters.meanAgreement()), "replica agreement"));

    return Html.grid("tiles", tiles);
  }

  private static String list(String kind, List<String> notices) {
    StringBuilder items = new StringBuilder();
    notices.stream()
        .limit(MAX_NOTICES)
        .forEach(
            notice ->
                items.append("<li>" + UserText.escape(notice, 3 * UserText.SENTENCE) + "</li>"));
    if (notices.size() > MAX_NOTICES) {
      items.append("<li>… and " + NumberText.count(notices.size() - MAX_NOTICES) + " more.</li>");
    }
    return notices.isEmpty() ? "" : "<ul class='" + kind + "'>" + items + "</ul>\n";
  }

  private static String settings(Map<String, ?> settings) {
    List<String> entries =
        new TreeMap<String, Object>(settings)
            .entrySet().stream()
                .limit(MAX_SETTINGS)
                .map(
                    setting ->
                        "<div><span>%s</span> <bdi>%s</bdi></div>"
                            .formatted(
                                Html.name(setting.getKey()),
                                UserText.sentence(plain(setting.getValue()))))
                .toList();
    return Html.section(
        "settings",
        "Settings",
        "As given, or as chosen by the fit. <code>summary.json</code> has them in full.",
        Html.grid("settings", entries));
  }

  private static String plain(Object value) {
    if (value instanceof double[] numbers) {
      return plain(Arrays.stream(numbers).boxed().toList());
    }
    if (value instanceof List<?> values) {
      return String.join(
          ", ", values.stream().limit(UserText.SENTENCE).map(ReportPage::plain).toList());
    }
    return value instanceof Double number ? NumberText.rounded(number, 4) : String.valueOf(value);
  }

  static String resource(String name) {
    try {
      return IOUtils.toString(
              Objects.requireNonNull(ReportPage.class.getResource(name)), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
