package qacluster.ml.internal;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Tells the rows that fit a model worse than a limit. */
public record OutlierScreen(Misfit misfit, float limit) implements Serializable {
  public static final OutlierScreen NONE = new OutlierScreen(vector -> 0, Float.POSITIVE_INFINITY);

  private static final int HALF_BITS = 16;

  /** How badly a row fits its best cluster. */
  public interface Misfit extends Serializable {
    double of(@Nullable Vector features);
  }

  public boolean rejects(@Nullable Vector features) {
    return limit < Float.POSITIVE_INFINITY && score(misfit, features) > limit;
  }

  /** A float in the order of the misfits, whatever their unit. */
  private static float score(Misfit misfit, @Nullable Vector features) {
    double value = misfit.of(features);
    return (float) Math.copySign(Math.pow(Math.abs(value), 1.0 / 8), value);
  }

  /**
   * Rejects the worst {@code share} of these vectors, or fewer where they tie. The limit is found
   * exactly, by counting the high halves of the scores' bits and then the low ones.
   */
  public static OutlierScreen rejecting(double share, Misfit misfit, JavaRDD<Vector> vectors) {
    JavaRDD<Integer> keys =
        vectors.map(vector -> ordered(Float.floatToIntBits(score(misfit, vector))));
    NavigableMap<Integer, Long> high =
        new TreeMap<>(keys.map(key -> key >> HALF_BITS).countByValue());
    long[] allowed = {budget(share, high.values().stream().mapToLong(count -> count).sum())};
    int bucket = firstKept(high, allowed);
    int key =
        firstKept(
            new TreeMap<>(keys.filter(other -> other >> HALF_BITS == bucket).countByValue()),
            allowed);
    return new OutlierScreen(misfit, Float.intBitsToFloat(ordered(key)));
  }

  /** How many of so many rows may be outliers. */
  public static long budget(double share, long rows) {
    return BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(rows)).longValue();
  }

  /** Goes down from the highest key for as long as its rows may all be rejected. */
  private static int firstKept(NavigableMap<Integer, Long> counts, long[] allowed) {
    for (Map.Entry<Integer, Long> entry : counts.descendingMap().entrySet()) {
      if (entry.getValue() > allowed[0]) {
        return entry.getKey();
      }
      allowed[0] -= entry.getValue();
    }
    throw new IllegalStateException("No row is kept");
  }

  /** Maps the bits of floats to integers in the same order, and back. */
  private static int ordered(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
