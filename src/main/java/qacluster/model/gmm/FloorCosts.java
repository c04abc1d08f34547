package qacluster.model.gmm;

import java.util.Arrays;

/**
 * What the variance floor adds to the costs. A move changes Λ by the whole diagonal of floors,
 * which would take d³ steps. So Λ takes those changes only when they add up to a small part of it,
 * and until then they count to first order. Energies are always exact.
 */
final class FloorCosts {
  /** Of a cluster's size. */
  private static final double MAX_PENDING = 1.0 / 32;

  private final Evidence evidence;
  private final ScatterMatrices scatters;
  private final boolean present;
  private final double[] step;

  /**
   * For each cluster: the weight whose floors Λ has yet to take, and the slope of log |Λ| in it.
   */
  private final double[] pending;

  private final double[] slopes;

  /**
   * The rise of the energy for each unit of weight that joins, and its fall for each that leaves.
   */
  final double[] joining;

  final double[] leaving;

  FloorCosts(Evidence evidence, ScatterMatrices scatters, int k) {
    this.evidence = evidence;
    this.scatters = scatters;
    present = Arrays.stream(evidence.floors).anyMatch(floor -> floor > 0);
    step = new double[evidence.floors.length];
    pending = new double[k];
    slopes = new double[k];
    joining = new double[k];
    leaving = new double[k];
  }

  /** Takes the slopes from the cluster's Λ as it stands. */
  void measure(int cluster, double size) {
    double up = 0;
    double down = 0;
    slopes[cluster] = 0;
    for (int axis = 0; present && axis < step.length; axis++) {
      double part = evidence.floors[axis] * scatters.precision(cluster, axis);
      slopes[cluster] += part;
      // The Padé forms of log(1 + part) and −log(1 − part).
      up += part / (1 + part / 2);
      down += part / Math.max(1 - part / 2, 0.5);
    }
    joining[cluster] = evidence.freedom(size + 1) / 2 * up;
    leaving[cluster] = evidence.freedom(size - 1) / 2 * down;
  }

  /**
   * Hears that a cluster has gained or lost weight, and returns the growth of log |Λ| by the floor.
   */
  double change(int cluster, double weight, double size) {
    double estimated = pending[cluster] * slopes[cluster];
    pending[cluster] += weight;
    if (!present || Math.abs(pending[cluster]) <= MAX_PENDING * size) {
      return weight * slopes[cluster];
    }
    for (int axis = 0; axis < step.length; axis++) {
      step[axis] = pending[cluster] * evidence.floors[axis];
    }
    double growth = scatters.addDiagonal(cluster, step, evidence.scatterFactor(size, 1));
    pending[cluster] = 0;
    measure(cluster, size);
    return growth - estimated;
  }
}
