package qacluster.prepare.stats;

/**
 * The logarithm from a knee upwards. Below the knee it goes on as its tangent down to 0, and
 * negative values mirror positive ones, so that every number has one. A knee of 0 changes nothing.
 */
public final class Logarithm {
  private Logarithm() {}

  public static double of(double value, double knee) {
    if (knee == 0) {
      return value;
    }
    if (value >= knee) {
      return Math.log(value);
    }
    return value >= -knee ? atZero(knee) + value / knee : 2 * atZero(knee) - Math.log(-value);
  }

  public static double inverse(double log, double knee) {
    if (knee == 0) {
      return log;
    }
    double above = log - atZero(knee);
    return Math.abs(above) <= 1
        ? above * knee
        : Math.copySign(knee * Math.exp(Math.abs(above) - 1), above);
  }

  private static double atZero(double knee) {
    return Math.log(knee) - 1;
  }
}
