package qacluster.report.html;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qacluster.report.NumberText;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.TypicalMembers;
import qacluster.report.svg.Embedding2D;

/** Describes topics, or clusters of documents, by their top words and typical documents. */
final class DocumentsView extends DataView {

  private static final int HEADLINE_WORDS = 3;

  private final DocumentSummary summary;
  private final boolean mixed;

  DocumentsView(DocumentSummary summary) {
    super(summary, "document", summary.mixed() ? "topic" : "cluster");
    this.summary = summary;
    mixed = summary.mixed();
  }

  /** Documents would mislead: a large topic may be the main one of none. */
  @Override
  double size(int cluster) {
    return mixed ? (double) Math.round(summary.tokens(cluster)) : ranking.weight(cluster);
  }

  @Override
  String sizeUnit() {
    return mixed ? "tokens" : rankingUnit();
  }

  @Override
  List<String> tiles() {
    double mean =
        IntStream.range(0, ranking.k())
            .filter(this::hasWords)
            .mapToDouble(cluster -> summary.topics().coherence()[cluster])
            .average()
            .orElse(0);
    return List.of(Html.tile(NumberText.score(mean), "mean coherence"));
  }

  @Override
  String picture() {
    return scatterFigure(
        map(Embedding2D.nearest(clusters.sampledDetails()))
            .svg(cluster -> cluster + " " + firstWords(cluster, 1)),
        "Documents with similar %s lie together; long distances mean nothing.%s"
            .formatted(
                mixed ? "topic shares" : "words",
                mixed ? " The colour is the document's main topic." : ""));
  }

  @Override
  String headline(int cluster) {
    if (isEmpty(cluster)) {
      return "empty";
    }
    return hasWords(cluster) ? firstWords(cluster, HEADLINE_WORDS) : "no words";
  }

  @Override
  String profile(int cluster) {
    return "";
  }

  @Override
  String cardBody(int cluster) {
    if (isEmpty(cluster)) {
      return "";
    }

    DocumentSummary.Topics topics = summary.topics();
    int[] probable = topics.topTerms()[cluster];
    return Html.words(words(cluster))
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
  String remark(TypicalMembers.Typical typical) {
    String share = mixed ? "<small>" + NumberText.percent(typical.membership()) + "</small> " : "";
    return share + Html.quotation(typical.excerpt());
  }

  @Override
  String guide() {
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
}
