package qacluster.model.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static qacluster.model.kernel.VectorKernels.DOUBLES;
import static qacluster.model.kernel.VectorKernels.FLOATS;
import static qacluster.model.kernel.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** {@link ScalarDistanceKernels} on the Vector API, with several sums under way at once. */
final class VectorDistanceKernels implements DistanceKernels {
  private static final int LANES = Kernels.LANES;

  @Override
  public void squaredDistances(float[] point, Panels centres, float[] out) {
    for (int c = 0; c < centres.stride; c += 2 * WIDTH) {
      measure(point, centres, c, out);
    }
  }

  /**
   * A method of its own. Within a long loop the JIT compiler may replace it while it runs, and then
   * boxes its vectors for good, which is twenty times slower.
   */
  private static void measure(float[] point, Panels centres, int c, float[] out) {
    float[] values = centres.values;
    // An odd last vector is measured twice.
    int next = Math.min(c + WIDTH, centres.stride - WIDTH);
    int first = centres.start(c);
    int second = centres.start(next);
    FloatVector s0 = zero(FLOATS);
    FloatVector s1 = s0;
    for (int axis = 0; axis < centres.axes; axis++) {
      // With sub(float), the JIT compiler boxes the broadcast in some runs, at half the speed.
      FloatVector x = FloatVector.broadcast(FLOATS, point[axis]);
      FloatVector d0 = fromArray(FLOATS, values, first + axis * LANES).sub(x);
      FloatVector d1 = fromArray(FLOATS, values, second + axis * LANES).sub(x);
      s0 = d0.fma(d0, s0);
      s1 = d1.fma(d1, s1);
    }
    s0.intoArray(out, c);
    s1.intoArray(out, next);
  }

  @Override
  public void squaredDistances(float[][] points, Panels centres, float[][] out) {
    for (int c = 0; c < centres.stride; c += 2 * WIDTH) {
      for (int point = 0; point < TILE; point += 4) {
        measure(points, point, centres, c, out);
      }
    }
  }

  /** Four points against two vectors of centres, whose sums fit the registers of AVX2 too. */
  private static void measure(float[][] points, int point, Panels centres, int c, float[][] out) {
    float[] values = centres.values;
    float[] x0 = points[point];
    float[] x1 = points[point + 1];
    float[] x2 = points[point + 2];
    float[] x3 = points[point + 3];

    int next = Math.min(c + WIDTH, centres.stride - WIDTH);
    int first = centres.start(c);
    int second = centres.start(next);
    FloatVector a0 = zero(FLOATS);
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;

    for (int axis = 0; axis < centres.axes; axis++) {
      FloatVector a = fromArray(FLOATS, values, first + axis * LANES);
      FloatVector b = fromArray(FLOATS, values, second + axis * LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, x0[axis]);
      FloatVector difference = a.sub(x);
      a0 = difference.fma(difference, a0);
      difference = b.sub(x);
      b0 = difference.fma(difference, b0);
      x = FloatVector.broadcast(FLOATS, x1[axis]);
      difference = a.sub(x);
      a1 = difference.fma(difference, a1);
      difference = b.sub(x);
      b1 = difference.fma(difference, b1);
      x = FloatVector.broadcast(FLOATS, x2[axis]);
      difference = a.sub(x);
      a2 = difference.fma(difference, a2);
      difference = b.sub(x);
      b2 = difference.fma(difference, b2);
      x = FloatVector.broadcast(FLOATS, x3[axis]);
      difference = a.sub(x);
      a3 = difference.fma(difference, a3);
      difference = b.sub(x);
      b3 = difference.fma(difference, b3);
    }
    a0.intoArray(out[point], c);
    b0.intoArray(out[point], next);
    a1.intoArray(out[point + 1], c);
    b1.intoArray(out[point + 1], next);
    a2.intoArray(out[point + 2], c);
    b2.intoArray(out[point + 2], next);
    a3.intoArray(out[point + 3], c);
    b3.intoArray(out[point + 3], next);
  }

  @Override
  public float squaredDistance(float[] first, float[] second, float[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = zero(FLOATS);
      for (int axis = lane; axis < first.length; axis += LANES) {
        FloatVector difference =
            fromArray(FLOATS, first, axis).sub(fromArray(FLOATS, second, axis));
        sum = difference.fma(difference, sum);
      }
      sum.intoArray(lanes, lane);
    }
    return ScalarDistanceKernels.total(lanes, 0);
  }

  @Override
  public void squaredDistances(
      float[] point, float[][] centres, int[] chosen, float[] lanes, float[] out) {
    for (int first = 0; first < TILE; first += 4) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        measureFour(point, centres, chosen, first, lane, lanes);
      }
      for (int at = 0; at < 4; at++) {
        out[first + at] = ScalarDistanceKernels.total(lanes, at * LANES);
      }
    }
  }

  /** The centres lie far apart in memory, and four are fetched as quickly as one. */
  private static void measureFour(
      float[] point, float[][] centres, int[] chosen, int first, int lane, float[] lanes) {
    float[] c0 = centres[chosen[first]];
    float[] c1 = centres[chosen[first + 1]];
    float[] c2 = centres[chosen[first + 2]];
    float[] c3 = centres[chosen[first + 3]];
    FloatVector s0 = zero(FLOATS);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    for (int axis = lane; axis < point.length; axis += LANES) {
      FloatVector x = fromArray(FLOATS, point, axis);
      FloatVector difference = x.sub(fromArray(FLOATS, c0, axis));
      s0 = difference.fma(difference, s0);
      difference = x.sub(fromArray(FLOATS, c1, axis));
      s1 = difference.fma(difference, s1);
      difference = x.sub(fromArray(FLOATS, c2, axis));
      s2 = difference.fma(difference, s2);
      difference = x.sub(fromArray(FLOATS, c3, axis));
      s3 = difference.fma(difference, s3);
    }
    s0.intoArray(lanes, lane);
    s1.intoArray(lanes, LANES + lane);
    s2.intoArray(lanes, 2 * LANES + lane);
    s3.intoArray(lanes, 3 * LANES + lane);
  }

  @Override
  public void dotProducts(
      int[] columns, double[] values, int from, int to, double[] table, int first, double[] out) {
    for (int c = 0; c < out.length; c += 2 * DOUBLES.length()) {
      // An odd last vector is summed twice.
      int next = Math.min(c + DOUBLES.length(), out.length - DOUBLES.length());
      DoubleVector s0 = DoubleVector.zero(DOUBLES);
      DoubleVector s1 = s0;
      for (int entry = from; entry < to; entry++) {
        int row = first + columns[entry] * out.length;
        DoubleVector value = DoubleVector.broadcast(DOUBLES, values[entry]);
        s0 = DoubleVector.fromArray(DOUBLES, table, row + c).fma(value, s0);
        s1 = DoubleVector.fromArray(DOUBLES, table, row + next).fma(value, s1);
      }
      s0.intoArray(out, c);
      s1.intoArray(out, next);
    }
  }
}
