package qacluster.prepare.pipeline;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.ml.QaModel;
import scala.Tuple2;

/** For each cluster, the typicality from which a row is among its most typical quarter. */
public record TypicalRows(Map<Integer, Float> limits) implements Serializable {
  private static final double KEPT = 0.25;

  /** With few digits, the values to count are few even in large data. */
  public static float typicality(QaModel<?> model, @Nullable Vector features) {
    return Float.intBitsToFloat(
        Float.floatToIntBits((float) model.typicality(features)) & -(1 << 12));
  }

  /** The rows have a cluster or null, and a {@link #typicality}. */
  public static TypicalRows among(JavaRDD<Row> rows) {
    Map<Integer, NavigableMap<Float, Long>> counts = new HashMap<>();
    rows.filter(row -> !row.isNullAt(0))
        .map(row -> new Tuple2<>(row.getInt(0), row.<Number>getAs(1).floatValue()))
        .countByValue()
        .forEach(
            (pair, count) ->
                counts.computeIfAbsent(pair._1(), unused -> new TreeMap<>()).put(pair._2(), count));
    Map<Integer, Float> limits = new HashMap<>();
    counts.forEach(
        (cluster, values) -> {
          double left = KEPT * (double) values.values().stream().mapToLong(count -> count).sum();
          for (Iterator<Map.Entry<Float, Long>> falling =
                  values.descendingMap().entrySet().iterator();
              left > 0; ) {
            Map.Entry<Float, Long> value = falling.next();
            limits.put(cluster, value.getKey());
            left -= (double) value.getValue();
          }
        });
    return new TypicalRows(limits);
  }

  /** The cluster of a typical row, and null for any other. */
  public @Nullable Integer start(@Nullable Integer cluster, float typicality) {
    return typicality >= limits.getOrDefault(cluster, Float.POSITIVE_INFINITY) ? cluster : null;
  }
}
