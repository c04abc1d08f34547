package qacluster.fit;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.table.OrderedReduction;
import scala.Tuple2;

/** Tells the rows that fit a model worse than a limit. */
public record OutlierScreen(Misfit misfit, float limit) implements Serializable {

  private static final int HALF_BITS = 16;

  /** How badly a row fits its best cluster. */
  public interface Misfit extends Serializable {
    double of(@Nullable Vector features);
  }

  public boolean rejects(@Nullable Vector features) {
    return score(misfit, features) > limit;
  }

  /** A float in the order of the misfits, whatever their unit. */
  public static float score(Misfit misfit, @Nullable Vector features) {
    double value = misfit.of(features);
    return (float) Math.copySign(Math.pow(Math.abs(value), 1.0 / 8), value);
  }

  /**
   * The limit that rejects the worst {@code share} of these scores' weight, or less where they tie.
   * It is found exactly, by counting the high halves of the scores' bits and then the low ones.
   */
  public static float limit(double share, JavaPairRDD<Float, Double> scores) {
    JavaPairRDD<Integer, Double> keys =
        scores.mapToPair(row -> new Tuple2<>(ordered(Float.floatToIntBits(row._1())), row._2()));
    NavigableMap<Integer, Double> high =
        weights(keys.mapToPair(row -> new Tuple2<>(row._1() >> HALF_BITS, row._2())));
    double[] allowed = {budget(share, high.values().stream().mapToDouble(weight -> weight).sum())};
    int bucket = firstKept(high, allowed);
    int key = firstKept(weights(keys.filter(row -> row._1() >> HALF_BITS == bucket)), allowed);
    return Float.intBitsToFloat(ordered(key));
  }

  private static NavigableMap<Integer, Double> weights(JavaPairRDD<Integer, Double> keys) {
    return OrderedReduction.of(
        JavaPairRDD.toRDD(keys).toJavaRDD(),
        "Find the outliers",
        OrderedReduction.<Tuple2<Integer, Double>, TreeMap<Integer, Double>>filling(
            TreeMap::new, (weights, row) -> weights.merge(row._1(), row._2(), Double::sum)),
        (earlier, later) -> {
          later.forEach((key, weight) -> earlier.merge(key, weight, Double::sum));
          return earlier;
        });
  }

  /** How much of this weight the outliers may have. In decimals, 7% of 100 are 7. */
  public static double budget(double share, double weight) {
    return BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(weight)).doubleValue();
  }

  /** Goes down from the highest key for as long as its rows may all be rejected. */
  private static int firstKept(NavigableMap<Integer, Double> weights, double[] allowed) {
    for (Map.Entry<Integer, Double> entry : weights.descendingMap().entrySet()) {
      if (entry.getValue() > allowed[0]) {
        return entry.getKey();
      }
      allowed[0] -= entry.getValue();
    }
    // Only rounding can let the last key pass.
    return weights.firstKey();
  }

  /** Maps the bits of floats to integers in the same order, and back. */
  private static int ordered(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
