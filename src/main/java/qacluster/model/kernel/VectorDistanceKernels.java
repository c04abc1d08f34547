package qacluster.model.kernel;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static qacluster.model.kernel.VectorKernels.DOUBLES;
import static qacluster.model.kernel.VectorKernels.FLOATS;
import static qacluster.model.kernel.VectorKernels.WIDTH;

/** {@link ScalarDistanceKernels} on the Vector API, with several sums under way at once. */
final class VectorDistanceKernels implements DistanceKernels {
  private static final int LANES = Kernels.LANES;

  @Override public void squaredDistances(float[] point, Panels centres, float[] out) {
    float[] values = centres.values;
    for (int c = 0; c < centres.stride; c += 2 * WIDTH) {
      // An odd last vector is measured twice.
      int next = Math.min(c + WIDTH, centres.stride - WIDTH);
      int first = centres.start(c);
      int second = centres.start(next);
      FloatVector s0 = zero(FLOATS);
      FloatVector s1 = s0;
      for (int axis = 0; axis < centres.axes; axis++) {
        FloatVector d0 = fromArray(FLOATS, values, first + axis * LANES).sub(point[axis]);
        FloatVector d1 = fromArray(FLOATS, values, second + axis * LANES).sub(point[axis]);
        s0 = d0.fma(d0, s0);
        s1 = d1.fma(d1, s1);
      }
      s0.intoArray(out, c);
      s1.intoArray(out, next);
    }
  }

  @Override public void squaredDistances(float[][] points, Panels centres, float[][] out) {
    float[] values = centres.values;
float[] x0 = points[0];
float[] x1 = points[1];
float[] x2 = points[2];
float[] x3 = points[3];
float[] x4 = points[4];
float[] x5 = points[5];
float[] x6 = points[6];
float[] x7 = points[7];

    for (int c = 0; c < centres.stride; c += WIDTH) {
      FloatVector s0 = zero(FLOATS);
FloatVector s1 = s0;
FloatVector s2 = s0;
FloatVector s3 = s0;
FloatVector s4 = s0;
FloatVector s5 = s0;
FloatVector s6 = s0;
FloatVector s7 = s0;

      for (int axis = 0, at = centres.start(c); axis < centres.axes; axis++) {
        FloatVector centre = fromArray(FLOATS, values, at + axis * LANES);
FloatVector difference = centre.sub(x0[axis]);
s0 = difference.fma(difference, s0);
difference = centre.sub(x1[axis]);
s1 = difference.fma(difference, s1);
difference = centre.sub(x2[axis]);
s2 = difference.fma(difference, s2);
difference = centre.sub(x3[axis]);
s3 = difference.fma(difference, s3);
difference = centre.sub(x4[axis]);
s4 = difference.fma(difference, s4);
difference = centre.sub(x5[axis]);
s5 = difference.fma(difference, s5);
difference = centre.sub(x6[axis]);
s6 = difference.fma(difference, s6);
difference = centre.sub(x7[axis]);
s7 = difference.fma(difference, s7);
      }
s0.intoArray(out[0], c);
s1.intoArray(out[1], c);
s2.intoArray(out[2], c);
s3.intoArray(out[3], c);
s4.intoArray(out[4], c);
s5.intoArray(out[5], c);
s6.intoArray(out[6], c);
s7.intoArray(out[7], c);
    }
  }

  @Override public float squaredDistance(float[] first, float[] second, float[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = zero(FLOATS);
      for (int axis = lane; axis < first.length; axis += LANES) {
        FloatVector difference = fromArray(FLOATS, first, axis).sub(fromArray(FLOATS, second, axis));
        sum = difference.fma(difference, sum);
      }
      sum.intoArray(lanes, lane);
    }
    return ScalarDistanceKernels.total(lanes);
  }

  @Override public void addDeviations(double[] values, int point, int origin, double[] sums, double[] squares) {
    int bound = DOUBLES.loopBound(sums.length);
    for (int j = 0; j < bound; j += DOUBLES.length()) {
      DoubleVector deviation = DoubleVector.fromArray(DOUBLES, values, point + j).sub(DoubleVector.fromArray(DOUBLES, values, origin + j));
      DoubleVector.fromArray(DOUBLES, sums, j).add(deviation).intoArray(sums, j);
      DoubleVector.fromArray(DOUBLES, squares, j).add(deviation.mul(deviation)).intoArray(squares, j);
    }
    ScalarDistanceKernels.addDeviations(values, point, origin, sums, squares, bound);
  }
}
