package qacluster.ml.internal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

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

  /** Judged by the values of the first rows, whichever class of vector holds them. */
  public static boolean areWorthKeepingSparse(Dataset<?> dataset, String featuresCol) {
    List<Vector> first =
        dataset
            .select(Columns.features(dataset.schema(), featuresCol))
            .takeAsList(INSPECTED_ROWS)
            .stream()
            .map(row -> row.<Vector>getAs(0))
            .filter(Objects::nonNull)
            .toList();
    int size = first.isEmpty() ? 0 : first.get(0).size();
    return size > FeatureKind.MAX_DIMENSIONS
        || (size >= MIN_SPARSE_DIMENSIONS
            && first.stream().mapToInt(Vector::numNonzeros).average().orElseThrow()
                <= MAX_SPARSE_DENSITY * size);
  }

  /** Passes over bad rows, which the survey of the rows then names. */
  public static UsedColumns of(Dataset<?> dataset, String featuresCol) {
    Seen seen =
        Columns.vectors(dataset, featuresCol).treeAggregate(new Seen(), Seen::add, Seen::merge);
    return new UsedColumns(seen.columns.stream().toArray(), seen.magnitude);
  }

  /** A class, since Kryo cannot ship records. */
  private static final class Seen implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet columns = new BitSet();
    private double magnitude;

    Seen add(@Nullable Vector vector) {
      if (vector != null && vector.size() <= FeatureKind.MAX_SPARSE_DIMENSIONS) {
        SparseVector sparse = vector.toSparse();
        for (int entry = 0; entry < sparse.values().length; entry++) {
          columns.set(sparse.indices()[entry]);
          magnitude = Math.max(magnitude, Math.abs(sparse.values()[entry]));
        }
      }
      return this;
    }

    Seen merge(Seen other) {
      columns.or(other.columns);
      magnitude = Math.max(magnitude, other.magnitude);
      return this;
    }
  }
}
