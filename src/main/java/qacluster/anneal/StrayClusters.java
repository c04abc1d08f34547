package qacluster.anneal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import qacluster.RowLimits;

/** Clusters of so few rows that they are more likely stray rows than a group. */
public final class StrayClusters {
  private static final double MAX_OF_AVERAGE = 0.1;

  private StrayClusters() {}

  public static BitSet among(double[] sizes) {
    double limit =
        MAX_OF_AVERAGE * Arrays.stream(sizes).filter(size -> size > 0).average().orElse(0);
    BitSet strays = new BitSet();
    IntStream.range(0, sizes.length)
        .filter(c -> sizes[c] > 0 && sizes[c] < RowLimits.MIN_GROUP_ROWS && sizes[c] < limit)
        .forEach(strays::set);
    return strays;
  }

  /** The clusters that have rows and are not stray. */
  public static BitSet others(double[] sizes) {
    BitSet others = new BitSet();
    IntStream.range(0, sizes.length).filter(c -> sizes[c] > 0).forEach(others::set);
    others.andNot(among(sizes));
    return others;
  }
}
