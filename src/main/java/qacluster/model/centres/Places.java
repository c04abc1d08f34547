package qacluster.model.centres;

import java.util.function.ObjIntConsumer;
import qacluster.model.Points;
import qacluster.model.Standardizer;

/** Points in floats, in the coordinates of some {@link Centroids}. It serves one thread. */
public record Places(int size, ObjIntConsumer<float[]> writer) {
  public static Places of(Points points, Standardizer standardizer) {
    double[] scratch = new double[standardizer.axes()];
    return new Places(
        points.size(), (out, point) -> standardizer.placeRounded(points, point, scratch, out));
  }

  static Places of(float[][] rows) {
    return new Places(
        rows.length, (out, point) -> System.arraycopy(rows[point], 0, out, 0, out.length));
  }

  public void place(int point, float[] out) {
    writer.accept(out, point);
  }
}
