package qacluster.report.html;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.ClusterTerms;
import qacluster.stats.TermRanking;

/** Groups of similar clusters, by which a page with many clusters is read. */
final class Families {
  private static final int WORDS = 8;

  private final DataView view;
  private final ClusterRanking ranking;

  /** Each family's clusters, the largest first. */
  private final int[][] members;

  /** {@code numbers} has each cluster's family, or nothing for a page without families. */
  Families(int[] numbers, DataView view) {
    this.view = view;
    ranking = view.summary().ranking();
    int[] bySize = ranking.largest(numbers.length);
    members =
        IntStream.rangeClosed(0, IntStream.of(numbers).max().orElse(-1))
            .mapToObj(
                family ->
                    IntStream.of(bySize).filter(cluster -> numbers[cluster] == family).toArray())
            .toArray(int[][]::new);
  }

  int count() {
    return members.length;
  }

  int[] members(int family) {
    return members[family];
  }

  /** Plain text for each: its columns and its words, as far as it has those. */
  List<String> descriptions() {
    List<String> vocabulary =
        view.summary().words().stream().flatMap(List::stream).distinct().sorted().toList();
    List<Vector> profiles =
        Stream.of(members).map(clusters -> wordShares(clusters, vocabulary)).toList();
    int[][] terms = TermRanking.byDistinction(count(), profiles::get, WORDS);
    return IntStream.range(0, count())
        .mapToObj(
            family ->
                Stream.of(
                        view.profileOfFamily(members[family]),
                        String.join(", ", ClusterTerms.words(terms[family], vocabulary)))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("; words: ")))
        .toList();
  }

  /** A cluster's words count with its share of the family, and the less the lower they rank. */
  private Vector wordShares(int[] clusters, List<String> vocabulary) {
    double total = IntStream.of(clusters).mapToDouble(ranking::weight).sum();
    double[] shares = new double[vocabulary.size()];
    for (int cluster : clusters) {
      List<String> words =
          total == 0 || vocabulary.isEmpty() ? List.of() : view.summary().words().get(cluster);
      for (int rank = 0; rank < words.size(); rank++) {
        shares[Collections.binarySearch(vocabulary, words.get(rank))] +=
            ranking.weight(cluster) / total / (rank + 1);
      }
    }
    return Vectors.dense(shares).toSparse();
  }
}
