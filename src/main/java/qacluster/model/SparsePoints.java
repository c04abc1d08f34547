package qacluster.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Weighted points as runs of entries, each a column and a value.
 *
 * @param starts each point's first entry, and the end of the last point
 */
public record SparsePoints(int[] starts, int[] columns, double[] values, double[] weights)
    implements Serializable {

  public int size() {
    return weights.length;
  }

  public int start(int point) {
    return starts[point];
  }

  public int end(int point) {
    return starts[point + 1];
  }

  public double weight(int point) {
    return weights[point];
  }

  public double squaredLength(int point) {
    double sum = 0;
    for (int entry = start(point); entry < end(point); entry++) {
      sum += values[entry] * values[entry];
    }
    return sum;
  }

  public double squaredDistance(int first, int second) {
    double dot = 0;
    for (int entry = start(first); entry < end(first); entry++) {
      int shared = Arrays.binarySearch(columns, start(second), end(second), columns[entry]);
      dot += shared < 0 ? 0 : values[entry] * values[shared];
    }
    return squaredLength(first) + squaredLength(second) - 2 * dot;
  }

  /** As {@link Points#directions}. */
  public SparsePoints directions() {
    double[] scaled = values.clone();
    double[] kept = new double[size()];
    Arrays.setAll(
        kept,
        point -> UnitVectors.normalize(scaled, start(point), end(point)) ? weights[point] : 0);
    return new SparsePoints(starts, columns, scaled, kept);
  }
}
