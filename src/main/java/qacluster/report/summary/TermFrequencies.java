package qacluster.report.summary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.prepare.stats.TermRanking;

/** How many rows of each cluster have each term, and the terms that this sets apart. */
public final class TermFrequencies {
  /**
   * Added to each cluster's rows, so that a term of a tiny cluster is not sure to be typical of it.
   */
  private static final int SMOOTHING_ROWS = 5;

  /** The chance that texts which have nothing to do with the clusters give any telling term. */
  private static final double FALSE_ALARM = 0.01;

  /** Among many rows, even a term that is rare or hardly more common is beyond chance. */
  private static final double MIN_TELLING_SHARE = 0.1;

  private static final double MIN_TELLING_RATIO = 2;

  private final List<TreeMap<Integer, Double>> inCluster;
  private final Map<Integer, Double> overall = new HashMap<>();
  private final double[] rows;
  private double allRows;

  TermFrequencies(int k) {
    inCluster = Stream.generate(TreeMap<Integer, Double>::new).limit(k).toList();
    rows = new double[k];
  }

  /** Adds a row that stands for {@code count} equal ones. */
  void add(int cluster, int[] terms, double count) {
    rows[cluster] += count;
    allRows += count;
    for (int term : terms) {
      inCluster.get(cluster).merge(term, count, Double::sum);
      overall.merge(term, count, Double::sum);
    }
  }

  /** For each cluster, its best terms by the share of its rows that have them. */
  public int[][] distinctive(int count) {
    return TermRanking.byDistinction(rows.length, cluster -> shares(cluster, term -> true), count);
  }

  /** The same, of only those terms that are clearly more common in it than in the other rows. */
  public int[][] telling(int count) {
    return TermRanking.byDistinction(
        rows.length, cluster -> shares(cluster, term -> tells(cluster, term)), count);
  }

  private Vector shares(int cluster, IntPredicate kept) {
    int[] terms =
        inCluster.get(cluster).keySet().stream().mapToInt(term -> term).filter(kept).toArray();
    // As floats, shares that differ only by the rounding of their sums are a tie.
    return Vectors.sparse(
        Integer.MAX_VALUE,
        terms,
        Arrays.stream(terms)
            .mapToDouble(term -> (float) (found(cluster, term) / (rows[cluster] + SMOOTHING_ROWS)))
            .toArray());
  }

  private double found(int cluster, int term) {
    return inCluster.get(cluster).getOrDefault(term, 0.0);
  }

  /** A likelihood-ratio test, with Bonferroni's allowance for trying each term in each cluster. */
  private boolean tells(int cluster, int term) {
    double everywhere = overall.getOrDefault(term, 0.0);
    double inside = found(cluster, term);
    double outside = everywhere - inside;
    double otherRows = allRows - rows[cluster];
    double share = inside / rows[cluster];
    double evidence =
        logLikelihood(inside, rows[cluster])
            + logLikelihood(outside, otherRows)
            - logLikelihood(everywhere, allRows);
    return share >= MIN_TELLING_SHARE
        && share * otherRows >= MIN_TELLING_RATIO * outside
        && evidence >= StrictMath.log((double) overall.size() * rows.length / FALSE_ALARM);
  }

  /** Of so many hits in so many trials, at their own rate. */
  private static double logLikelihood(double hits, double trials) {
    double misses = trials - hits;
    return hits <= 0 || misses <= 0
        ? 0
        : hits * StrictMath.log(hits / trials) + misses * StrictMath.log(misses / trials);
  }
}
