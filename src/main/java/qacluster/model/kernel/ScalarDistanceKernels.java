package qacluster.model.kernel;

import java.util.Arrays;

/** The plain distances: one centre at a time. */
final class ScalarDistanceKernels implements DistanceKernels {
  @Override
  public void squaredDistances(float[] point, Panels centres, float[] out) {
    Arrays.fill(out, 0);
    for (int first = 0; first < centres.stride; first += Kernels.LANES) {
      for (int axis = 0, at = centres.start(first); axis < centres.axes; axis++) {
        for (int c = first; c < first + Kernels.LANES; c++) {
          float difference = centres.values[at++] - point[axis];
          out[c] = Math.fma(difference, difference, out[c]);
        }
      }
    }
  }

  @Override
  public void squaredDistances(float[][] points, Panels centres, float[][] out) {
    for (int point = 0; point < TILE; point++) {
      squaredDistances(points[point], centres, out[point]);
    }
  }

  @Override
  public float squaredDistance(float[] first, float[] second, float[] lanes) {
    for (int lane = 0; lane < Kernels.LANES; lane++) {
      float sum = 0;
      for (int axis = lane; axis < first.length; axis += Kernels.LANES) {
        float difference = first[axis] - second[axis];
        sum = Math.fma(difference, difference, sum);
      }
      lanes[lane] = sum;
    }
    return total(lanes, 0);
  }

  @Override
  public void squaredDistances(
      float[] point, float[][] centres, int[] chosen, float[] lanes, float[] out) {
    for (int at = 0; at < TILE; at++) {
      out[at] = squaredDistance(point, centres[chosen[at]], lanes);
    }
  }

  static float total(float[] lanes, int at) {
    return (four(lanes, at) + four(lanes, at + 4)) + (four(lanes, at + 8) + four(lanes, at + 12));
  }

  private static float four(float[] lanes, int at) {
    return (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
  }

  @Override
  public void dotProducts(
      int[] columns, double[] values, int from, int to, double[] table, int first, double[] out) {
    Arrays.fill(out, 0);
    for (int entry = from; entry < to; entry++) {
      for (int c = 0, row = first + columns[entry] * out.length; c < out.length; c++) {
        out[c] = Math.fma(table[row + c], values[entry], out[c]);
      }
    }
  }
}
