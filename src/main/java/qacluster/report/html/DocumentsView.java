package qacluster.report.html;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qacluster.report.NumberText;
import qacluster.report.TextLimits;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.Member;
import qacluster.report.summary.TypicalMember;
import qacluster.report.svg.Embedding2D;
import qacluster.report.svg.ScatterPlot;

/** Describes topics, or clusters of documents, by their top words and typical documents. */
final class DocumentsView implements DataView {

  private static final int HEADLINE_WORDS = 3;

  private final ClusterRanking ranking;
  private final DocumentSummary summary;
  private final boolean mixed;

  DocumentsView(DocumentSummary summary) {
    this.summary = summary;
    ranking = summary.ranking();
    mixed = summary.mixed();
  }

  @Override
  public DataSummary summary() {
    return summary;
  }

  @Override
  public String itemNoun() {
    return "document";
  }

  @Override
  public String clusterNoun() {
    return mixed ? "topic" : "cluster";
  }

  /** Documents would mislead: a large topic may be the main one of none. */
  @Override
  public double size(int cluster) {
    return mixed ? (double) Math.round(summary.tokens(cluster)) : ranking.weight(cluster);
  }

  @Override
  public String sizeUnit() {
    return mixed ? "tokens" : rankingUnit();
  }

  @Override
  public List<String> tiles() {
    double mean =
        IntStream.range(0, ranking.k())
            .filter(this::hasWords)
            .mapToDouble(cluster -> summary.topics().coherence()[cluster])
            .average()
            .orElse(0);
    return List.of(Html.tile(NumberText.score(mean), "mean coherence"));
  }

  @Override
  public String picture() {
    List<Member> items = summary.clusters().sampledMembers();
    String likeness = mixed ? "topic shares" : "words";
    ScatterPlot map =
        ScatterPlot.map(
            items,
            ranking,
            Embedding2D.bySimilarity(items, summary.clusters().sampledDetails(), ranking));
    return ScatterFigure.html(
        this,
        map.svg(cluster -> cluster + " " + String.join("", words(cluster, 1))),
        "Documents with similar %s lie together; long distances mean nothing.%s"
            .formatted(likeness, mixed ? " The colour is the document's main topic." : ""));
  }

  @Override
  public String headline(int cluster) {
    if (isEmpty(cluster)) {
      return "empty";
    }
    return hasWords(cluster) ? String.join(", ", words(cluster, HEADLINE_WORDS)) : "no words";
  }

  @Override
  public String profile(int cluster) {
    return "";
  }

  @Override
  public String cardBody(int cluster) {
    if (isEmpty(cluster)) {
      return "";
    }

    DocumentSummary.Topics topics = summary.topics();
    int[] probable = topics.topTerms()[cluster];
    return Html.words(topics.words(topics.distinctiveTerms()[cluster]))
        + (Arrays.equals(probable, topics.distinctiveTerms()[cluster])
            ? ""
            : "<p class='facts'>most probable: %s</p>"
                .formatted(
                    topics.words(probable).stream()
                        .map(Html::name)
                        .collect(Collectors.joining(", "))))
        + "<p class='facts'>coherence <b>%s</b> · <b>%s</b> of the tokens</p>"
            .formatted(
                NumberText.score(topics.coherence()[cluster]),
                NumberText.percent(summary.tokens(cluster) / summary.allTokens()));
  }

  @Override
  public String remark(TypicalMember typical) {
    String share = mixed ? "<small>" + NumberText.percent(typical.membership) + "</small> " : "";
    return share + Html.quotation(typical.excerpt());
  }

  @Override
  public String guide() {
    return "Each card lists the words that set it apart, best first. Coherence (NPMI, from −1 to 1) is"
        + " above 0 when its top words share documents more often than chance. "
        + (mixed
            ? "A document counts towards its main topic; typical ones have the largest share of it."
            : "Typical documents are those made most of these words.");
  }

  /** A topic can have words although it is the main topic of no document. */
  private boolean isEmpty(int cluster) {
    return ranking.weight(cluster) == 0 && !(mixed && hasWords(cluster));
  }

  private boolean hasWords(int cluster) {
    return summary.topics().topTerms()[cluster].length > 0;
  }

  private List<String> words(int cluster, int count) {
    return summary.topics().words(summary.topics().distinctiveTerms()[cluster]).stream()
        .limit(count)
        .map(word -> TextLimits.clip(word, TextLimits.NAME))
        .toList();
  }
}
