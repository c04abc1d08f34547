package qacluster.model;

/** Overrides of the search constants by system properties, while they are being measured. */
public final class Knob {
  private Knob() {}

  public static double get(String name, double fallback) {
    return Double.parseDouble(System.getProperty("knob." + name, "" + fallback));
  }
}
