package qacluster.ml.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import qacluster.prepare.stats.TermRanking;
import qacluster.report.summary.ClusterTerms;

/**
 * The cosine distance between a cluster's words then and now, over its mean distance from the other
 * earlier clusters. That ratio discounts the words that all clusters share. Every cosine is
 * corrected for attenuation (Spearman, 1904), since few documents hold only some of their subject's
 * words.
 */
final class WordDrift extends DriftMeasure {
  /** Rarer words hardly change a cosine, and would only cost time. */
  private static final int LEADING_WORDS = 1000;

  /** The least part of a cluster's squared length that is taken for its subject. */
  private static final double MIN_RELIABILITY = 0.15;

  private final List<Profile> earlier;
  private final List<Profile> current;

  /** As observed: a row for each current cluster, and a column for each earlier one. */
  private final float[][] cosines;

  private final double[] distancesToOthers;

  /**
   * The words of a fit.
   *
   * @param sums for each cluster, the sum of its documents' vectors
   * @param masses its tokens or, for points, the weight of its rows
   * @param vocabulary empty if terms are matched by position
   */
  record Words(List<Vector> sums, double[] masses, List<String> vocabulary) {
    private List<Profile> profiles(Words other, double squaresPerMass) {
      List<String> names = other.vocabulary.isEmpty() ? List.of() : vocabulary;
      int[][] terms = TermRanking.byWeight(sums.size(), sums::get, LEADING_WORDS);
      return IntStream.range(0, terms.length)
          .mapToObj(c -> Profile.of(sums.get(c), terms[c], names, squaresPerMass * masses[c]))
          .toList();
    }
  }

  /**
   * A cluster's leading words.
   *
   * @param weights scaled as all its words are to the length 1; none for an empty cluster
   * @param reliability the part of that length which other documents on its subject would repeat
   */
  private record Profile(Map<String, Double> weights, double reliability) {
    /**
     * The squared length of a sum holds each document's product with itself, which is chance. The
     * products of different documents are the subject.
     */
    static Profile of(Vector sum, int[] terms, List<String> vocabulary, double ownProducts) {
      // A centre that went through PCA has negative weights, which say that a word is absent.
      double squares =
          Arrays.stream(sum.toSparse().values()).map(value -> value > 0 ? value * value : 0).sum();
      List<String> words = ClusterTerms.words(terms, vocabulary);
      Map<String, Double> weights = new HashMap<>();
      for (int rank = 0; rank < terms.length && sum.apply(terms[rank]) > 0; rank++) {
        weights.merge(
            words.get(rank).toLowerCase(Locale.ROOT),
            sum.apply(terms[rank]) / Math.sqrt(squares),
            Double::sum);
      }
      return new Profile(weights, Math.sqrt(Math.max(MIN_RELIABILITY, 1 - ownProducts / squares)));
    }
  }

  /**
   * @param squaresPerMass the documents' squared lengths over their mass, which are today's for
   *     both fits
   */
  WordDrift(Words before, Words now, double squaresPerMass) {
    this(before.profiles(now, squaresPerMass), now.profiles(before, squaresPerMass));
  }

  private WordDrift(List<Profile> earlier, List<Profile> current) {
    super(haveWords(earlier), haveWords(current));
    this.earlier = earlier;
    this.current = current;
    Map<String, List<Posting>> index = new HashMap<>();
    for (int c = 0; c < earlier.size(); c++) {
      for (Map.Entry<String, Double> word : earlier.get(c).weights.entrySet()) {
        index
            .computeIfAbsent(word.getKey(), unused -> new ArrayList<>())
            .add(new Posting(c, word.getValue()));
      }
    }
    cosines = current.stream().map(profile -> cosines(profile, index)).toArray(float[][]::new);
    distancesToOthers =
        IntStream.range(0, earlier.size()).mapToDouble(c -> distanceToOthers(c, index)).toArray();
  }

  private record Posting(int cluster, double weight) {}

  private float[] cosines(Profile profile, Map<String, List<Posting>> index) {
    float[] products = new float[earlier.size()];
    profile.weights.forEach(
        (word, weight) -> {
          for (Posting posting : index.getOrDefault(word, List.of())) {
            products[posting.cluster] += (float) (weight * posting.weight);
          }
        });
    return products;
  }

  private double distanceToOthers(int cluster, Map<String, List<Posting>> index) {
    float[] products = cosines(earlier.get(cluster), index);
    double distance =
        IntStream.range(0, earlier.size())
            .filter(other -> other != cluster && earlierInUse.get(other))
            .mapToDouble(
                other -> distance(products[other], earlier.get(cluster), earlier.get(other)))
            .average()
            .orElse(1);
    // Clusters that were all alike give no scale.
    return distance > 1e-6 ? distance : 1;
  }

  private static double distance(double cosine, Profile one, Profile other) {
    return Math.max(0, 1 - cosine / (one.reliability * other.reliability));
  }

  private static List<Boolean> haveWords(List<Profile> clusters) {
    return clusters.stream().map(profile -> !profile.weights.isEmpty()).toList();
  }

  @Override
  double between(int before, int now) {
    return distance(cosines[now][before], earlier.get(before), current.get(now))
        / distancesToOthers[before];
  }

  @Override
  double observed(int before, int now) {
    return 1 - cosines[now][before];
  }
}
