package qacluster.anneal.search;

import java.util.BitSet;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The clusters of the fit that a warm start comes from.
 *
 * @param sizes of each, in any unit
 * @param rows of the new data
 */
public record EarlierClusters(double[] sizes, long rows) {
  /** With up to so many rows in a cluster, chance has its whole say. */
  private static final double FEW_ROWS = 25;

  /** A subject has gone if it has lost half of its share, and that by so many standard errors. */
  private static final double SIGNIFICANT = 3;

  /** A k that grows by more than two clusters and a quarter asks for another, finer clustering. */
  boolean isFarBelow(int k) {
    return k > sizes.length + Math.max(2, sizes.length / 4);
  }

  /** How much of a cluster is down to chance, from 0 to 1. */
  double chance(int k) {
    return Math.min(1, Math.sqrt(FEW_ROWS * k / (double) rows));
  }

  double share(int label) {
    return label < sizes.length ? sizes[label] / StatUtils.sum(sizes) : 0;
  }

  /** The labels that are new or whose subject has gone, by the items that start in each. */
  BitSet vacant(double[] items) {
    double rowsPerSize = (double) rows / StatUtils.sum(sizes);
    double rowsPerItem = (double) rows / StatUtils.sum(items);
    BitSet vacant = new BitSet();
    vacant.set(Math.min(sizes.length, items.length), items.length);
    for (int label = 0; label < Math.min(sizes.length, items.length); label++) {
      double expected = sizes[label] * rowsPerSize;
      double lost = expected - items[label] * rowsPerItem;
      vacant.set(label, lost > Math.max(expected / 2, SIGNIFICANT * Math.sqrt(expected)));
    }
    return vacant;
  }
}
