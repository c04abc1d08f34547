package qacluster.ml.internal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.table.OrderedReduction;
import qacluster.table.RowTable;

/**
 * The columns in which some sparse point is not 0.
 *
 * @param columns in rising order
 * @param magnitude the size of the largest value
 */
public record UsedColumns(int[] columns, double magnitude) {
  private static final int INSPECTED_ROWS = 100;
  private static final int MIN_SPARSE_DIMENSIONS = 1000;
  private static final double MAX_SPARSE_DENSITY = 0.05;

  /** Vectors of zeros say nothing of the others, unless there are none. */
  public static List<Vector> firstVectors(RowTable table, String featuresCol) {
    JavaRDD<Vector> vectors = Columns.vectors(table, featuresCol).filter(Objects::nonNull);
    List<Vector> first =
        vectors
            .filter(vector -> vector.size() == 0 || vector.numNonzeros() > 0)
            .take(INSPECTED_ROWS);
    return first.isEmpty() ? vectors.take(1) : first;
  }

  /** Judged by the values of the {@link #firstVectors}, whichever class of vector holds them. */
  public static boolean areWorthKeepingSparse(List<Vector> first) {
    int size = first.isEmpty() ? 0 : first.get(0).size();
    return size > FeatureKind.MAX_DIMENSIONS
        || (size >= MIN_SPARSE_DIMENSIONS
            && first.stream().mapToInt(Vector::numNonzeros).average().orElseThrow()
                <= MAX_SPARSE_DENSITY * size);
  }

  /** Passes over bad rows, which the survey of the rows then names. */
  public static UsedColumns of(JavaRDD<@Nullable Vector> vectors) {
    Seen seen =
        OrderedReduction.of(
            vectors,
            "Find the columns in use",
            OrderedReduction.filling(Seen::new, Seen::add),
            Seen::merge);
    return new UsedColumns(seen.columns.stream().toArray(), seen.magnitude);
  }

  private static final class Seen implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet columns = new BitSet();
    private double magnitude;

    void add(@Nullable Vector vector) {
      if (vector != null && vector.size() <= FeatureKind.MAX_SPARSE_DIMENSIONS) {
        SparseVector sparse = vector.toSparse();
        for (int entry = 0; entry < sparse.values().length; entry++) {
          columns.set(sparse.indices()[entry]);
          magnitude = Math.max(magnitude, Math.abs(sparse.values()[entry]));
        }
      }
    }

    Seen merge(Seen other) {
      columns.or(other.columns);
      magnitude = Math.max(magnitude, other.magnitude);
      return this;
    }
  }
}
