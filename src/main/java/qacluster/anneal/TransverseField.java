package qacluster.anneal;

/**
 * Equation 11 and its inverse, per item and in terms of b = β/m. The field Γ is kept as its
 * logarithm because the published schedule starts it far beyond a double's range.
 */
public final class TransverseField {
  /** Below this, log(exp(x) − 1) equals log x in doubles. */
  private static final double LOG_OF_NEGLIGIBLE = -40;

  private TransverseField() {}

  /** J = f/n = log(1 + k / (exp(k b Γ) − 1)). */
  public static double coupling(int k, double beta, double logGamma) {
    double logExponent = Math.log(k * beta) + logGamma;
    return logExponent < LOG_OF_NEGLIGIBLE
        ? Math.log(k) - logExponent
        : Math.log1p(k / Math.expm1(Math.exp(logExponent)));
  }

  /** The log Γ that gives a coupling; +∞ for none. */
  public static double logGamma(int k, double beta, double coupling) {
    if (coupling == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double logExponent =
        Math.log(k) - coupling < LOG_OF_NEGLIGIBLE
            ? Math.log(k) - coupling
            : Math.log(Math.log1p(k / Math.expm1(coupling)));
    return logExponent - Math.log(k * beta);
  }
}
