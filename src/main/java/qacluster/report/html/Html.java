package qacluster.report.html;

import java.util.List;
import java.util.stream.Collectors;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.svg.Palette;

/** The common parts of the page. Arguments are markup unless they are called names. */
final class Html {

  private Html() {}

  /** A user's name for something, isolated so that right-to-left text reorders nothing else. */
  static String name(String name) {
    return "<bdi>" + UserText.name(name) + "</bdi>";
  }

  /** Words of the user's, side by side. */
  static String words(List<String> words) {
    return "<p class='words'>%s</p>"
        .formatted(words.stream().map(Html::name).collect(Collectors.joining(" ")));
  }

  /** Some of the user's text; nothing if it is empty. */
  static String quotation(String text) {
    return text.isEmpty() ? "" : "<q dir='auto'>" + UserText.sentence(text) + "</q>";
  }

  static String section(String id, String heading, String lead, String body) {
    return "<section id='%s'><h2>%s</h2><p class='lead'>%s</p>%s</section>\n"
        .formatted(id, heading, lead, body);
  }

  static String figure(String content, String caption) {
    return "<figure>%s<figcaption>%s</figcaption></figure>\n".formatted(content, caption);
  }

  static String grid(String kind, List<String> cells) {
    return "<div class='%s'>%s</div>".formatted(kind, String.join("", cells));
  }

  static String tile(String value, String meaning) {
    return "<div><b>%s</b><span>%s</span></div>".formatted(value, meaning);
  }

  /** A row of a {@code bars} table, whose bar fills {@code share} of its track. */
  static String bar(String label, double share, String colour, String value) {
    return "<tr><th>%s</th><td class='track'><i style='width:%s%%;background:%s'></i></td><td>%s</td></tr>"
        .formatted(label, NumberText.pixel(100 * share), colour, value);
  }

  static String table(String kind, CharSequence rows) {
    return "<table class='%s'>%s</table>".formatted(kind, rows);
  }

  /** A badge, and plain text that tells the cluster from the others. */
  static String heading(ClusterRanking ranking, int cluster, String headline) {
    return "%s <bdi>%s</bdi>".formatted(badge(ranking, cluster), UserText.sentence(headline));
  }

  /** The cluster's number beside a dot of its colour. */
  static String badge(ClusterRanking ranking, int cluster) {
    return "<span class='badge'><i style='background:%s'></i>%s</span>"
        .formatted(Palette.ofCluster(ranking, cluster), cluster);
  }
}
