package qacluster.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import qacluster.anneal.search.KDescent;
import qacluster.engine.FitOutcome;
import qacluster.engine.data.DatasetStats;

/**
 * The k of a search: as it was given, or what a fit that finds k has settled first.
 *
 * @param labels k, or with {@code open} the most clusters that the search may use
 * @param expected the clusters that an open search starts with
 * @param scores the criterion at each k, where lower is better; an open search finds its own
 * @param settings other parameters that were settled along with k
 */
public record KChoice(
    int labels,
    boolean open,
    int expected,
    String criterion,
    SortedMap<Integer, Double> scores,
    Map<String, Object> settings) {
  /** Clusters have at least so many rows on average. */
  private static final int MIN_ROWS = 3;

  public static KChoice given(int k) {
    return new KChoice(k, false, k, "", new TreeMap<>(), Map.of());
  }

  /** The clusters of an outcome, which are its first labels. */
  public int clustersOf(FitOutcome<?> fitted) {
    return open
        ? (int) Arrays.stream(fitted.labelling().sizes()).filter(size -> size > 0).count()
        : labels;
  }

  /** The k with the lowest score. */
  public static KChoice best(String criterion, SortedMap<Integer, Double> scores) {
    int k = KDescent.best(scores);
    return new KChoice(k, false, k, criterion, scores, Map.of());
  }

  /** For a search under a Dirichlet process. */
  public static KChoice open(int labels, int expected, Map<String, Object> settings) {
    return new KChoice(
        labels, true, expected, "energy above the lowest", new TreeMap<>(), settings);
  }

  /** The largest k worth trying on so many rows. */
  public static int limit(int maxK, long rows) {
    return limit(maxK, rows, rows);
  }

  /** The same for weighted rows that stand for so many observations. */
  public static int limit(int maxK, long rows, long observations) {
    return (int) Math.max(2, Math.min(Math.min(maxK, rows), observations / MIN_ROWS));
  }

  /** The same for data with one item a row. */
  public static int limit(int maxK, DatasetStats stats) {
    return limit(maxK, stats.items(), stats.weights().observations());
  }

  /** Enough points for the driver to compare values of k on. */
  public static long samplePoints(int maxK) {
    return Math.max(10_000, 20L * maxK);
  }
}
