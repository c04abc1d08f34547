package qacluster.prepare.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.OpenIntToDoubleHashMap;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/**
 * The best terms of each cluster, from a profile that gives each term a weight in it. Of equals the
 * first wins, and a term of weight 0 is never listed.
 */
public final class TermRanking {
  private TermRanking() {}

  public static int[][] byWeight(int k, IntFunction<Vector> profiles, int count) {
    return IntStream.range(0, k)
        .mapToObj(
            cluster -> {
              SparseVector profile = profiles.apply(cluster).toSparse();
              return best(profile.indices(), profile.values(), count);
            })
        .toArray(int[][]::new);
  }

  /**
   * By weight × the cluster's part of the term's weight in all clusters. That is the relevance of
   * Sievert and Shirley (2014) at λ = ½, with all clusters counting alike.
   */
  public static int[][] byDistinction(int k, IntFunction<Vector> profiles, int count) {
    OpenIntToDoubleHashMap totals = new OpenIntToDoubleHashMap(0.0);
    for (int cluster = 0; cluster < k; cluster++) {
      SparseVector profile = profiles.apply(cluster).toSparse();
      for (int entry = 0; entry < profile.values().length; entry++) {
        int term = profile.indices()[entry];
        totals.put(term, totals.get(term) + profile.values()[entry]);
      }
    }
    return IntStream.range(0, k)
        .mapToObj(
            cluster -> {
              SparseVector profile = profiles.apply(cluster).toSparse();
              double[] scores = new double[profile.values().length];
              Arrays.setAll(
                  scores,
                  entry ->
                      profile.values()[entry]
                          * profile.values()[entry]
                          / totals.get(profile.indices()[entry]));
              return best(profile.indices(), scores, count);
            })
        .toArray(int[][]::new);
  }

  private static int[] best(int[] terms, double[] scores, int count) {
    Comparator<Integer> rising =
        Comparator.<Integer>comparingDouble(entry -> scores[entry])
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> kept = new PriorityQueue<>(rising);
    for (int entry = 0; entry < scores.length && count > 0; entry++) {
      if (kept.size() < count || scores[entry] > scores[kept.element()]) {
        kept.add(entry);
      }
      if (kept.size() > count) {
        kept.remove();
      }
    }
    return kept.stream().sorted(rising.reversed()).mapToInt(entry -> terms[entry]).toArray();
  }
}
