package qacluster.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The page that explains a result: one file under 3 MB, with no scripts and no outside links. */
public final class Report {
  private static final int MAX_NOTICES = 20;
  private static final int MAX_SETTINGS = 100;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8"/>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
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

  private final Ranking ranking;
  private final View view;

  private Report(Dataset<Row> rows, long[] sizes, Content content) {
    ranking = new Ranking(sizes);
    view = View.of(rows, content, ranking);
  }

  /** Surveys the rows, in two Spark jobs for points and one otherwise. */
  public static Report of(Dataset<Row> rows, long[] sizes, Content content) {
    return new Report(rows, sizes, content);
  }

  /** A few words of plain text for each cluster; empty for those too small to have a card. */
  public List<String> headlines() {
    return IntStream.range(0, ranking.k())
        .mapToObj(
            cluster -> ranking.slot(cluster) < ranking.restSlot() ? view.headline(cluster) : "")
        .toList();
  }

  public String html(ReportInput input) {
    Fit fit = input.fit();
    ClusterSections clusters = new ClusterSections(view, ranking, input.metrics());
    SearchSections search = new SearchSections(fit);
    StringBuilder body = new StringBuilder(tiles(input));
    body.append(clusters.overview()).append(notices(input.notices()));
    if (input.comparison() != null) {
      body.append(ChoiceSection.html(input.comparison(), ranking.k()));
    }
    body.append(clusters.cards());
    if (input.metrics() != null) {
      body.append(LabelSection.html(input.metrics(), ranking, view));
    }
    body.append(search.annealing()).append(search.replicas(view)).append(settings(fit.settings()));
    return PAGE.formatted(
        Markup.text(input.title(), Markup.SENTENCE),
        styleSheet(),
        Markup.text(fit.model(), Markup.NAME),
        body);
  }

  private String tiles(ReportInput input) {
    List<String> tiles = new ArrayList<>();
    tiles.add(Markup.tile(Numbers.count(ranking.k()), Numbers.plural(view.clusterNoun())));
    tiles.add(Markup.tile(Numbers.count(ranking.rows()), Numbers.plural(view.itemNoun())));
    tiles.add(Markup.tile(Numbers.rounded(input.fit().energy(), 7), "energy"));
    tiles.addAll(view.tiles());
    if (input.metrics() != null) {
      tiles.add(Markup.tile(Numbers.score(input.metrics().nmi()), "NMI with the labels"));
    }
    tiles.add(Markup.tile(Numbers.percent(view.census().meanAgreement()), "replica agreement"));

    return Markup.grid("tiles", tiles);
  }

  private static String notices(List<String> notices) {
    StringBuilder items = new StringBuilder();
    notices.stream()
        .limit(MAX_NOTICES)
        .forEach(
            notice -> items.append("<li>" + Markup.text(notice, 3 * Markup.SENTENCE) + "</li>"));
    if (notices.size() > MAX_NOTICES) {
      items.append("<li>… and " + Numbers.count(notices.size() - MAX_NOTICES) + " more.</li>");
    }
    return notices.isEmpty() ? "" : "<ul class='notices'>" + items + "</ul>\n";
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
                                Markup.name(setting.getKey()),
                                Markup.text(plain(setting.getValue()), Markup.SENTENCE)))
                .toList();
    return Markup.section(
        "settings",
        "Settings",
        "As given, or as chosen by the fit. <code>summary.json</code> has them in full.",
        Markup.grid("settings", entries));
  }

  private static String plain(Object value) {
    if (value instanceof double[] numbers) {
      return plain(Arrays.stream(numbers).boxed().toList());
    }
    if (value instanceof List<?> values) {
      return String.join(", ", values.stream().limit(Markup.SENTENCE).map(Report::plain).toList());
    }
    return value instanceof Double number ? Numbers.rounded(number, 4) : String.valueOf(value);
  }

  private static String styleSheet() {
    try {
      return IOUtils.toString(
          Objects.requireNonNull(Report.class.getResource("report.css")), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
