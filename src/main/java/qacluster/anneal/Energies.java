package qacluster.anneal;

/** Comparison of energies. */
public final class Energies {
  /** One partition under other label names, or in other units, differs by rounding this small. */
  private static final double ROUNDING = 1e-12;

  private Energies() {}

  public static boolean isLower(double energy, double other) {
    return energy + ROUNDING * Math.abs(energy) < other;
  }

  /** The first of the lowest. */
  public static int lowest(double[] energies) {
    int lowest = 0;
    for (int i = 1; i < energies.length; i++) {
      lowest = isLower(energies[i], energies[lowest]) ? i : lowest;
    }
    return lowest;
  }
}
