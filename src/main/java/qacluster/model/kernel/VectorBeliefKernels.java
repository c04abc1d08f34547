package qacluster.model.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static qacluster.model.kernel.VectorKernels.DOUBLES;

import jdk.incubator.vector.DoubleVector;

/** {@link ScalarBeliefKernels} on the Vector API. */
final class VectorBeliefKernels implements BeliefKernels {
  @Override
  public double weigh(
      double[] weights,
      double[] least,
      double[] beliefs,
      int at,
      double[] likelihoods,
      int row,
      double[] out,
      double[] lanes) {
    for (int lane = 0; lane < Kernels.BATCH; lane += DOUBLES.length()) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int topic = lane; topic < out.length; topic += Kernels.BATCH) {
        DoubleVector rest =
            fromArray(DOUBLES, weights, topic).sub(fromArray(DOUBLES, beliefs, at + topic));
        DoubleVector floor = fromArray(DOUBLES, least, topic);
        DoubleVector weighed =
            rest.blend(floor, rest.lt(floor)).mul(fromArray(DOUBLES, likelihoods, row + topic));
        weighed.intoArray(out, topic);
        sum = sum.add(weighed);
      }
      sum.intoArray(lanes, lane);
    }
    return ScalarBeliefKernels.total(lanes);
  }

  @Override
  public void adopt(
      double[] next,
      double scale,
      double count,
      double[] beliefs,
      int at,
      double[] weights,
      double[] changes) {
    for (int lane = 0; lane < Kernels.BATCH; lane += DOUBLES.length()) {
      DoubleVector sum = fromArray(DOUBLES, changes, lane);
      for (int topic = lane; topic < next.length; topic += Kernels.BATCH) {
        DoubleVector belief = fromArray(DOUBLES, next, topic).mul(scale);
        DoubleVector change = belief.sub(fromArray(DOUBLES, beliefs, at + topic)).mul(count);
        belief.intoArray(beliefs, at + topic);
        fromArray(DOUBLES, weights, topic).add(change).intoArray(weights, topic);
        sum = sum.add(change.abs());
      }
      sum.intoArray(changes, lane);
    }
  }
}
