package qacluster.model.kernel;

import java.util.Arrays;

/** The plain form, which fixes the order of the sums. */
final class ScalarBeliefKernels implements BeliefKernels {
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
    Arrays.fill(lanes, 0);
    for (int topic = 0; topic < out.length; topic++) {
      double rest = weights[topic] - beliefs[at + topic];
      out[topic] = (rest < least[topic] ? least[topic] : rest) * likelihoods[row + topic];
      lanes[topic % Kernels.BATCH] += out[topic];
    }
    return total(lanes);
  }

  static double total(double[] lanes) {
    return ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3]))
        + ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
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
    for (int topic = 0; topic < next.length; topic++) {
      double belief = next[topic] * scale;
      double change = (belief - beliefs[at + topic]) * count;
      beliefs[at + topic] = belief;
      weights[topic] += change;
      changes[topic % Kernels.BATCH] += Math.abs(change);
    }
  }
}
