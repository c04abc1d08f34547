package qacluster.prepare;

import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Points that say nothing, and so get no cluster. */
public final class EmptyRows {
  private EmptyRows() {}

  /** How many entries are NaN. */
  public static int gaps(Vector vector) {
    int gaps = 0;
    for (double value :
        vector instanceof SparseVector sparse ? sparse.values() : vector.toArray()) {
      gaps += Double.isNaN(value) ? 1 : 0;
    }
    return gaps;
  }

  /** Whether no number of a row is known, and no level. */
  public static boolean isBlank(Vector numbers, @Nullable Object[] levels) {
    return numbers.size() > 0
        && Double.isNaN(numbers.apply(0))
        && gaps(numbers) == numbers.size()
        && Stream.of(levels).allMatch(level -> CategoryCoder.spelling(level).isEmpty());
  }
}
