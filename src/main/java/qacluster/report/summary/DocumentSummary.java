package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The tokens and typical documents of topics, or of clusters of documents.
 *
 * @param mixed whether a document has shares of several topics
 */
public record DocumentSummary(
    ClusterRanking ranking, ClusterSummaries clusters, boolean mixed, Topics topics)
    implements DataSummary {
  /**
   * The words of the topics.
   *
   * @param vocabulary empty if the words are unknown
   * @param topTerms each topic's most probable words, best first
   * @param distinctiveTerms those that set it apart, best first
   * @param coherence of each topic, from {@link Coherence}
   */
  public record Topics(
      List<String> vocabulary, int[][] topTerms, int[][] distinctiveTerms, double[] coherence) {
    public List<String> words(int[] terms) {
      return ClusterTerms.words(terms, vocabulary);
    }
  }

  @Override
  public List<List<String>> words() {
    return Stream.of(topics.distinctiveTerms()).map(topics::words).toList();
  }

  /**
   * One Spark job over {@link MemberRows} with word counts as features, and perhaps topic shares
   * and text or tokens.
   */
  public static DocumentSummary of(Dataset<Row> members, ClusterRanking ranking, Topics topics) {
    boolean mixed = MemberRows.has(members, MemberRows.TOPIC_SHARES);
    Column shares = mixed ? col(MemberRows.TOPIC_SHARES) : functions.lit(null);
    int[][] topTerms = topics.distinctiveTerms();
    int[] shown = ranking.shown();
    ClusterSummaries clusters =
        Mergeable.aggregate(
            MemberRows.select(
                members, col(MemberRows.FEATURES), shares, MemberRows.opening(members)),
            new ClusterSummaries(ranking, 1),
            (partial, row) -> add(partial, row, ranking, shown, topTerms));
    return new DocumentSummary(ranking, clusters, mixed, topics);
  }

  /** The tokens of a shown cluster. */
  public double tokens(int cluster) {
    return clusters.sums[ranking.slot(cluster)][0];
  }

  public double allTokens() {
    return Arrays.stream(clusters.sums).mapToDouble(sums -> sums[0]).sum();
  }

  /** Each slot's one sum is its number of tokens. */
  private static void add(
      ClusterSummaries clusters, Row row, ClusterRanking ranking, int[] shown, int[][] topTerms) {
    // A null document is an empty one.
    Vector given = row.getAs(MemberRows.EXTRA);
    SparseVector counts = (given == null ? Vectors.zeros(0) : given).toSparse();
    Vector shares = row.getAs(MemberRows.EXTRA + 1);
    String text = row.getString(MemberRows.EXTRA + 2);
    Member member = MemberRows.member(row, counts.hashCode());
    int slot = ranking.slot(member.cluster);
    double length = Arrays.stream(counts.values()).sum();
    clusters.count(slot, member, () -> hashed(shares == null ? counts : shares.toSparse()));
    if (length == 0) {
      return;
    }
    // A vector's own hash covers only its first entries.
    int content = 31 * Arrays.hashCode(counts.indices()) + Arrays.hashCode(counts.values());
    if (shares == null) {
      clusters.sums[slot][0] += member.weight * length;
      if (slot < shown.length) {
        // The cosine between the damped counts and the top words, up to a constant.
        double match =
            Arrays.stream(topTerms[member.cluster])
                .mapToDouble(w -> Math.sqrt(counts.apply(w)))
                .sum();
        clusters.candidates(slot).offer(member, match / Math.sqrt(length), text, content, 1);
      }
      return;
    }
    for (int topic = 0; topic < shares.size(); topic++) {
      clusters.sums[ranking.slot(topic)][0] += member.weight * length * shares.apply(topic);
    }
    for (int topic : shown) {
      double share = shares.apply(topic);
      clusters.candidates(ranking.slot(topic)).offer(member, share, text, content, share);
    }
  }

  /** Square roots of proportions, between which the Euclidean distance is Hellinger's. */
  private static double[] hashed(SparseVector vector) {
    double[] values = vector.values();
    double total = Arrays.stream(values).sum();
    return FeatureHashing.of(
        vector.size(), values.length, i -> vector.indices()[i], i -> Math.sqrt(values[i] / total));
  }
}
