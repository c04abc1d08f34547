package qacluster.report.summary;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.prepare.stats.TermRanking;

/** The words that set families of clusters apart, found among those of their clusters. */
public final class FamilyWords {
  private static final int WORDS = 8;

  private FamilyWords() {}

  /** For each family of these clusters, best first. */
  public static List<List<String>> of(int[][] families, DataSummary summary) {
    List<List<String>> words = summary.words();
    List<String> vocabulary = words.stream().flatMap(List::stream).distinct().sorted().toList();
    List<Vector> profiles =
        Stream.of(families)
            .map(clusters -> shares(clusters, summary.ranking(), words, vocabulary))
            .toList();
    return Stream.of(TermRanking.byDistinction(families.length, profiles::get, WORDS))
        .map(terms -> ClusterTerms.words(terms, vocabulary))
        .toList();
  }

  /** A cluster's words count with its share of the family, and the less the lower they rank. */
  private static Vector shares(
      int[] clusters, ClusterRanking ranking, List<List<String>> words, List<String> vocabulary) {
    double total = IntStream.of(clusters).mapToDouble(ranking::weight).sum();
    double[] shares = new double[vocabulary.size()];
    for (int cluster : clusters) {
      List<String> own = total == 0 || words.isEmpty() ? List.of() : words.get(cluster);
      for (int rank = 0; rank < own.size(); rank++) {
        shares[Collections.binarySearch(vocabulary, own.get(rank))] +=
            ranking.weight(cluster) / total / (rank + 1);
      }
    }
    return Vectors.dense(shares).toSparse();
  }
}
