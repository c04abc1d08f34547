package qacluster.model;

/** Scaling to length 1, for the cosine distance. */
public final class UnitVectors {
  private UnitVectors() {}

  /** Scales a range of values in place; false if all are 0. */
  public static boolean normalize(double[] values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    if (largest == 0) {
      return false;
    }
    // In units of the largest value, whose square can neither overflow nor vanish.
    double squares = 0;
    for (int i = from; i < to; i++) {
      values[i] /= largest;
      squares += values[i] * values[i];
    }
    double length = Math.sqrt(squares);
    for (int i = from; i < to; i++) {
      values[i] /= length;
    }
    return true;
  }

  /** A scaled copy; zeros stay zeros. */
  public static double[] of(double[] vector) {
    double[] unit = vector.clone();
    normalize(unit, 0, unit.length);
    return unit;
  }
}
