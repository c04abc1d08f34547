package qacluster.report;

/** The mean and standard deviation of each column in each slot, safe for large offsets. */
final class Moments implements Tally<Moments> {
  private static final long serialVersionUID = 1L;

  private final long[] counts;
  private final double[][] means;
  private final double[][] squaredDeviations;

  Moments(int slots) {
    counts = new long[slots];
    means = new double[slots][0];
    squaredDeviations = new double[slots][0];
  }

  /** Welford's update. */
  void add(int slot, double[] point) {
    allocate(slot, point.length);
    double weight = 1.0 / ++counts[slot];
    double[] mean = means[slot];
    for (int j = 0; j < point.length; j++) {
      double gap = point[j] - mean[j];
      mean[j] += gap * weight;
      squaredDeviations[slot][j] += gap * (point[j] - mean[j]);
    }
  }

  @Override
  public Moments merge(Moments other) {
    for (int slot = 0; slot < counts.length; slot++) {
      absorb(slot, other, slot);
    }
    return this;
  }

  /** All slots together, as slot 0. */
  Moments pooled() {
    Moments pooled = new Moments(1);
    for (int slot = 0; slot < counts.length; slot++) {
      pooled.absorb(0, this, slot);
    }
    return pooled;
  }

  /** Empty if the slot has no points. */
  double[] mean(int slot) {
    return means[slot];
  }

  double deviation(int slot, int column) {
    return Math.sqrt(squaredDeviations[slot][column] / counts[slot]);
  }

  /** The pairwise update of Chan, Golub and LeVeque. */
  private void absorb(int slot, Moments other, int from) {
    allocate(slot, other.means[from].length);
    double weight = (double) other.counts[from] / (counts[slot] + other.counts[from]);
    for (int j = 0; j < other.means[from].length; j++) {
      double gap = other.means[from][j] - means[slot][j];
      means[slot][j] += gap * weight;
      squaredDeviations[slot][j] +=
          other.squaredDeviations[from][j] + counts[slot] * weight * gap * gap;
    }
    counts[slot] += other.counts[from];
  }

  private void allocate(int slot, int columns) {
    if (counts[slot] == 0) {
      means[slot] = new double[columns];
      squaredDeviations[slot] = new double[columns];
    }
  }
}
