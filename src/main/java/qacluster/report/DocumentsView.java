package qacluster.report;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Describes topics, or clusters of documents, by their top words and typical documents. */
final class DocumentsView implements View {
  private static final int LISTED_WORDS = 10;
  private static final int HEADLINE_WORDS = 3;

  private final Ranking ranking;
  private final Content.Documents documents;
  private final boolean mixed;
  private final Census<double[]> census;

  DocumentsView(Dataset<Row> input, Content.Documents documents, Ranking ranking) {
    this.ranking = ranking;
    this.documents = documents;
    String sharesCol = documents.sharesCol();
    mixed = sharesCol != null;
    Column shares = sharesCol == null ? functions.lit(null) : col(sharesCol);
    int[][] topTerms = documents.topTerms();
    int[] shown = ranking.shown();
    census =
        Tally.over(
            Item.rows(input, col(documents.countsCol()), shares, opening(input)),
            new Census<double[]>(ranking, 1),
            (tally, row) -> add(tally, row, ranking, shown, topTerms));
  }

  private static Column opening(Dataset<Row> input) {
    Column text = functions.lit("");
    if (Item.has(input, "text")) {
      text = col("text");
    } else if (Item.has(input, "tokens")) {
      text = functions.array_join(functions.slice(col("tokens"), 1, Markup.SENTENCE), " ");
    }
    return functions.substring(text, 1, 4 * Markup.SENTENCE);
  }

  /** Each slot's one sum is its number of tokens. */
  private static void add(
      Census<double[]> census, Row row, Ranking ranking, int[] shown, int[][] topTerms) {
    // A null document is an empty one.
    Vector given = row.getAs(Item.EXTRA);
    SparseVector counts = (given == null ? Vectors.zeros(0) : given).toSparse();
    Vector shares = row.getAs(Item.EXTRA + 1);
    Item item = new Item(row, counts.hashCode());
    int slot = ranking.slot(item.cluster);
    double length = Arrays.stream(counts.values()).sum();
    census.count(slot, item, () -> sketch(shares == null ? counts : shares.toSparse()));
    if (length == 0) {
      return;
    }
    if (shares == null) {
      census.sums[slot][0] += length;
      if (slot < shown.length) {
        // The cosine between the damped counts and the top words, up to a constant.
        double match =
            Arrays.stream(topTerms[item.cluster])
                .mapToDouble(w -> Math.sqrt(counts.apply(w)))
                .sum();
        census.nominate(slot, item, match / Math.sqrt(length), () -> excerpt(row));
      }
      return;
    }
    for (int topic = 0; topic < shares.size(); topic++) {
      census.sums[ranking.slot(topic)][0] += length * shares.apply(topic);
    }
    for (int topic : shown) {
      double share = shares.apply(topic);
      census.nominate(
          ranking.slot(topic),
          item,
          share,
          () -> "<small>" + Numbers.percent(share) + "</small> " + excerpt(row));
    }
  }

  /** Square roots of proportions, between which the Euclidean distance is Hellinger's. */
  private static double[] sketch(SparseVector vector) {
    double[] values = vector.values();
    double total = Arrays.stream(values).sum();
    return Sketch.of(
        vector.size(), values.length, i -> vector.indices()[i], i -> Math.sqrt(values[i] / total));
  }

  private static String excerpt(Row row) {
    String text = row.isNullAt(Item.EXTRA + 2) ? "" : row.getString(Item.EXTRA + 2).strip();
    return text.isEmpty()
        ? ""
        : "<q dir='auto'>" + Markup.text(text.replaceAll("\\s+", " "), Markup.SENTENCE) + "</q>";
  }

  @Override
  public Census<?> census() {
    return census;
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
  public long size(int cluster, long rows) {
    return mixed ? Math.round(census.sums[ranking.slot(cluster)][0]) : rows;
  }

  @Override
  public String sizeNoun() {
    return mixed ? "token" : itemNoun();
  }

  @Override
  public List<String> tiles() {
    double mean = Arrays.stream(documents.coherence()).average().orElse(0);
    return List.of(Markup.tile(Numbers.score(mean), "mean coherence"));
  }

  @Override
  public String picture() {
    List<Item> items = census.sampledItems();
    String likeness = mixed ? "topic shares" : "words";
    return Scatter.map(items, ranking, Layout.bySimilarity(items, census.sampledDetails(), ranking))
        .figure(
            itemNoun(),
            "Documents with similar %s lie together; long distances mean nothing.%s"
                .formatted(likeness, mixed ? " The colour is the document's main topic." : ""),
            cluster -> cluster + " " + String.join("", words(cluster, 1)));
  }

  @Override
  public String headline(int cluster) {
    return isEmpty(cluster) ? "empty" : String.join(", ", words(cluster, HEADLINE_WORDS));
  }

  @Override
  public String profile(int cluster) {
    if (isEmpty(cluster)) {
      return "";
    }
    double tokens = Arrays.stream(census.sums).mapToDouble(sums -> sums[0]).sum();
    return "<p class='words'>%s</p><p class='facts'>coherence <b>%s</b> · <b>%s</b> of the tokens</p>"
        .formatted(
            words(cluster, LISTED_WORDS).stream()
                .map(Markup::name)
                .collect(Collectors.joining(" ")),
            Numbers.score(documents.coherence()[cluster]),
            Numbers.percent(census.sums[ranking.slot(cluster)][0] / tokens));
  }

  @Override
  public String guide() {
    return "Each card lists the most probable words, best first. Coherence (NPMI, from −1 to 1) is"
        + " above 0 when they share documents more often than chance. "
        + (mixed
            ? "A document counts towards its main topic; typical ones have the largest share of it."
            : "Typical documents are those made most of these words.");
  }

  /** A topic can have words although it is the main topic of no document. */
  private boolean isEmpty(int cluster) {
    return !mixed && ranking.size(cluster) == 0;
  }

  private List<String> words(int cluster, int count) {
    List<String> vocabulary = documents.vocabulary();
    return Arrays.stream(documents.topTerms()[cluster])
        .limit(count)
        .mapToObj(term -> term < vocabulary.size() ? vocabulary.get(term) : "#" + term)
        .map(word -> Markup.clip(word, Markup.NAME))
        .toList();
  }
}
