package qacluster.ml.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import qacluster.report.summary.ClusterTerms;
import qacluster.stats.TermRanking;

/**
 * The cosine distance between a cluster's leading words then and now, over its mean distance from
 * the other earlier clusters. That ratio discounts the words that all clusters share.
 */
final class WordDrift extends DriftMeasure {
  /** Rarer words hardly change a cosine, and would only cost time. */
  private static final int LEADING_WORDS = 100;

  /** The leading words' weights, scaled to length 1; none for an empty cluster. */
  private final List<Map<String, Double>> earlier;

  private final List<Map<String, Double>> current;
  private final double[] distancesToOthers;

  /**
   * The words of a fit.
   *
   * @param weights for each cluster, the weight of each term in it
   * @param vocabulary empty if terms are matched by position
   */
  record Words(List<Vector> weights, List<String> vocabulary) {
    private List<Map<String, Double>> leading(Words other) {
      List<String> names = other.vocabulary.isEmpty() ? List.of() : vocabulary;
      int[][] terms = TermRanking.byWeight(weights.size(), weights::get, LEADING_WORDS);
      return IntStream.range(0, terms.length)
          .mapToObj(c -> direction(weights.get(c), terms[c], names))
          .toList();
    }
  }

  WordDrift(Words before, Words now) {
    this(before.leading(now), now.leading(before));
  }

  private WordDrift(List<Map<String, Double>> earlier, List<Map<String, Double>> current) {
    super(haveWords(earlier), haveWords(current));
    this.earlier = earlier;
    this.current = current;
    Map<String, Double> sum = new HashMap<>();
    earlier.forEach(words -> words.forEach((word, weight) -> sum.merge(word, weight, Double::sum)));
    long others = earlierInUse.stream().filter(used -> used).count() - 1;
    distancesToOthers =
        earlier.stream()
            .mapToDouble(words -> others < 1 ? 1 : 1 - (dot(words, sum) - 1) / (double) others)
            // Clusters that were all alike give no scale.
            .map(distance -> distance < 1e-9 ? 1 : distance)
            .toArray();
  }

  private static Map<String, Double> direction(
      Vector weights, int[] terms, List<String> vocabulary) {
    List<String> words = ClusterTerms.words(terms, vocabulary);
    Map<String, Double> leading = new HashMap<>();
    // A centre that went through PCA has negative weights, which say that a word is absent.
    for (int rank = 0; rank < terms.length && weights.apply(terms[rank]) > 0; rank++) {
      leading.merge(
          words.get(rank).toLowerCase(Locale.ROOT), weights.apply(terms[rank]), Double::sum);
    }
    double length = Math.sqrt(dot(leading, leading));
    leading.replaceAll((word, weight) -> weight / length);
    return leading;
  }

  private static double dot(Map<String, Double> words, Map<String, Double> others) {
    return words.entrySet().stream()
        .mapToDouble(word -> word.getValue() * others.getOrDefault(word.getKey(), 0.0))
        .sum();
  }

  private static List<Boolean> haveWords(List<Map<String, Double>> clusters) {
    return clusters.stream().map(words -> !words.isEmpty()).toList();
  }

  @Override
  double between(int before, int now) {
    return (1 - dot(earlier.get(before), current.get(now))) / distancesToOthers[before];
  }
}
