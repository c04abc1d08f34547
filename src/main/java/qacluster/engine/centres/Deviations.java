package qacluster.engine.centres;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import qacluster.model.Points;

/**
 * Weighted rows of one cluster from one shard, on their way to the task that splits it. Each is its
 * deviation from the cluster's mean.
 */
record Deviations(int cluster, int shard, byte[][] rows, double[] weights) implements Serializable {
  /**
   * Wider rows keep only the upper half of each float, which halves the shuffle. Narrow ones, such
   * as places on a map, may have parts a thousand times smaller than their cluster.
   */
  private static final int MAX_EXACT_AXES = 64;

  static byte[] pack(float[] place, float[] mean, int axes) {
    boolean exact = axes <= MAX_EXACT_AXES;
    ByteBuffer row = ByteBuffer.allocate(axes * (exact ? Float.BYTES : Short.BYTES));
    for (int axis = 0; axis < axes; axis++) {
      int bits = Float.floatToRawIntBits(place[axis] - mean[axis]);
      if (exact) {
        row.putInt(axis * Float.BYTES, bits);
      } else {
        row.putShort(axis * Short.BYTES, (short) ((bits + (1 << (Short.SIZE - 1))) >> Short.SIZE));
      }
    }
    return row.array();
  }

  static Points joined(List<Deviations> pieces, int axes) {
    double[] weights =
        pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.weights)).toArray();
    float[] values = new float[Math.multiplyExact(weights.length, axes)];
    int first = 0;
    for (Deviations piece : pieces) {
      for (byte[] bytes : piece.rows) {
        ByteBuffer row = ByteBuffer.wrap(bytes);
        for (int axis = 0; axis < axes; axis++) {
          values[first + axis] =
              Float.intBitsToFloat(
                  axes <= MAX_EXACT_AXES
                      ? row.getInt(axis * Float.BYTES)
                      : row.getShort(axis * Short.BYTES) << Short.SIZE);
        }
        first += axes;
      }
    }
    return Points.ofFloats(axes, values, weights);
  }
}
