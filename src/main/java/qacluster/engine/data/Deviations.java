package qacluster.engine.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import qacluster.model.Points;

/**
 * Weighted rows of one cluster from one shard, on their way to the task that splits it. Each is its
 * deviation from the cluster's mean, in the upper half of a float: that is precise enough to find
 * parts by, and halves the shuffle.
 */
record Deviations(int cluster, int shard, byte[][] rows, double[] weights) implements Serializable {
  static byte[] pack(float[] place, float[] mean, int axes) {
    byte[] row = new byte[2 * axes];
    for (int axis = 0; axis < axes; axis++) {
      int rounded = Float.floatToRawIntBits(place[axis] - mean[axis]) + (1 << 15);
      row[2 * axis] = (byte) (rounded >> 24);
      row[2 * axis + 1] = (byte) (rounded >> 16);
    }
    return row;
  }

  static Points joined(List<Deviations> pieces, int axes) {
    double[] weights =
        pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.weights)).toArray();
    float[] values = new float[Math.multiplyExact(weights.length, axes)];
    int first = 0;
    for (Deviations piece : pieces) {
      for (byte[] row : piece.rows) {
        for (int axis = 0; axis < axes; axis++) {
          values[first + axis] =
              Float.intBitsToFloat(row[2 * axis] << 24 | (row[2 * axis + 1] & 0xff) << 16);
        }
        first += axes;
      }
    }
    return Points.ofFloats(axes, values, weights);
  }
}
