package qacluster.model.centres;

import qacluster.model.Points;
import qacluster.model.Standardizer;

/** Points in floats, in the coordinates of some {@link Centroids}. It serves one thread. */
public interface Places {
  int size();

  void place(int point, float[] out);

  static Places of(Points points, Standardizer standardizer) {
    double[] scratch = new double[standardizer.axes()];
    return new Places() {
      @Override
      public int size() {
        return points.size();
      }

      @Override
      public void place(int point, float[] out) {
        standardizer.placeRounded(points, point, scratch, out);
      }
    };
  }

  static Places of(float[][] rows) {
    return new Places() {
      @Override
      public int size() {
        return rows.length;
      }

      @Override
      public void place(int point, float[] out) {
        System.arraycopy(rows[point], 0, out, 0, out.length);
      }
    };
  }
}
