package qacluster.report.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.ml.linalg.SparseVector;

/** A sample of each cluster, from which the terms that set it apart are found. */
public final class ClusterTerms implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SAMPLED_ROWS = 20_000;
  private static final int USUAL_ROWS_PER_CLUSTER = 50;

  /**
   * The driver holds the sample. So very many clusters get fewer rows each, and only the openings
   * of texts.
   */
  private static final int MAX_ROWS = 200_000;

  private static final int MIN_ROWS_PER_CLUSTER = 4;

  private final ArrayList<Sampled> rows = new ArrayList<>();

  /**
   * One sampled row.
   *
   * @param copies how often a sample of the repeated rows would hold it
   * @param content a text, a String[] of words, or the int[] of a vector's entries
   */
  public record Sampled(int cluster, double copies, Object content) implements Serializable {}

  /** Without a vocabulary, a word is its number. */
  public static List<String> words(int[] terms, List<String> vocabulary) {
    return Arrays.stream(terms)
        .mapToObj(term -> term < vocabulary.size() ? vocabulary.get(term) : "#" + term)
        .toList();
  }

  /** A pass of its own, for the entries of the features that are not 0. */
  public static TermFrequencies ofFeatures(Members members, ClusterRanking ranking) {
    ClusterTerms sample =
        members.gather(
            ClusterTerms::new,
            (terms, row) -> {
              SparseVector entries = row.features().toSparse();
              terms.offer(row.member(entries.hashCode()), ranking, entries.indices());
            },
            ClusterTerms::merge);
    return sample.frequencies(ranking.k(), content -> (int[]) content);
  }

  /** Members are picked by their ids and content, and the more likely the heavier they are. */
  void offer(Member member, ClusterRanking ranking, Object content) {
    if (member.cluster >= 0 && member.weight > 0) {
      double rate = rowsPerCluster(ranking.k()) / ranking.weight(member.cluster);
      double chance = Math.min(1, member.weight * rate);
      if (member.samplingKey < chance) {
        rows.add(
            new Sampled(
                member.cluster,
                member.weight / chance * Math.min(1, rate),
                rowsPerCluster(ranking.k()) < USUAL_ROWS_PER_CLUSTER && !(content instanceof int[])
                    ? MemberRow.openingOf(content)
                    : content));
      }
    }
  }

  private static int rowsPerCluster(int k) {
    return Math.max(
        MIN_ROWS_PER_CLUSTER,
        Math.min(MAX_ROWS / k, Math.max(USUAL_ROWS_PER_CLUSTER, SAMPLED_ROWS / k)));
  }

  ClusterTerms merge(ClusterTerms other) {
    rows.addAll(other.rows);
    return this;
  }

  public List<Sampled> rows() {
    return rows;
  }

  public TermFrequencies frequencies(int k, Function<Object, int[]> terms) {
    double oneRow =
        Members.weightOfOneRow(rows.stream().mapToDouble(Sampled::copies).sum(), rows.size());
    TermFrequencies frequencies = new TermFrequencies(k);
    rows.forEach(
        row -> frequencies.add(row.cluster, terms.apply(row.content), row.copies / oneRow));
    return frequencies;
  }
}
