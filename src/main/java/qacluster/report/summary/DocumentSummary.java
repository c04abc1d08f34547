package qacluster.report.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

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
   * @param coherence of each topic, from {@link Coherence}; empty for {@link #of} to measure it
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

  /** One pass over members with word counts as features. */
  public static DocumentSummary of(Members members, ClusterRanking ranking, Topics topics) {
    int[][] distinctive = topics.distinctiveTerms();
    int[][] scored = topics.coherence().length > 0 ? new int[0][] : topics.topTerms();
    int[] shown = ranking.shown();
    Sums sums =
        members.gather(
            () -> new Sums(new ClusterSummaries(ranking, 1), new Coherence(scored)),
            (partial, row) -> {
              add(partial.clusters, row, ranking, shown, distinctive);
              partial.clusters.labels.add(row);
              partial.together.add(row);
            },
            (a, b) -> new Sums(a.clusters.merge(b.clusters), a.together.merge(b.together)));
    return new DocumentSummary(
        ranking,
        sums.clusters,
        !members.shares().isEmpty(),
        scored.length == 0
            ? topics
            : new Topics(topics.vocabulary(), scored, distinctive, sums.together.npmi()));
  }

  /** The same for so many documents, whose clusters are counted in that pass too. */
  public static DocumentSummary ofUncounted(Members members, long documents, Topics topics) {
    int k = topics.topTerms().length;
    DocumentSummary open = of(members, ClusterRanking.open(k, documents), topics);
    ClusterRanking ranking = new ClusterRanking(Arrays.copyOf(open.clusters.sizes, k));
    return new DocumentSummary(ranking, open.clusters.rankedBy(ranking), open.mixed, open.topics);
  }

  private record Sums(ClusterSummaries clusters, Coherence together) implements Serializable {}

  /** The tokens of a shown cluster. */
  public double tokens(int cluster) {
    return clusters.sums[ranking.slot(cluster)][0];
  }

  public double allTokens() {
    return Arrays.stream(clusters.sums).mapToDouble(sums -> sums[0]).sum();
  }

  /** Each slot's one sum is its number of tokens. */
  private static void add(
      ClusterSummaries clusters,
      MemberRow row,
      ClusterRanking ranking,
      int[] shown,
      int[][] topTerms) {
    SparseVector counts = row.features().toSparse();
    Vector shares = row.shares();
    String text = row.opening();
    Member member = row.member(counts.hashCode());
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
    double total = Arrays.stream(vector.values()).sum();
    double[] roots =
        Arrays.stream(vector.values()).map(value -> Math.sqrt(value / total)).toArray();
    return FeatureHashing.of(
        Vectors.sparse(vector.size(), vector.indices(), roots), FeatureHashing.LENGTH);
  }
}
