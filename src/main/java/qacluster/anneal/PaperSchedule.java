package qacluster.anneal;

import java.util.OptionalDouble;

/**
 * Equation 13: β = β₀ r_β^i and Γ = Γ₀ exp(−r_Γ^i), by default with Γ₀ so large that f ≈ 0 until β
 * = m.
 *
 * @param firstBeta β₀/m
 */
public record PaperSchedule(
    double firstBeta, double betaRate, double gammaRate, OptionalDouble logGamma0) {
  /** What "f ≈ 0" means here: J at the first sweep with β ≥ m. */
  static final double NEGLIGIBLE_COUPLING = 1e-3;

  /** Beyond this every draw is decided, and products of it stay finite. */
  private static final double HUGE = 1e100;

  /** β/m at sweep i, counted from 0. */
  public double beta(int i) {
    return Math.min(firstBeta * Math.pow(betaRate, i), HUGE);
  }

  /**
   * J at sweep i. {@code unit} is the β/m that plays the part of 1 for this energy (footnote 3).
   */
  public double coupling(int i, int k, double unit) {
    if (logGamma0.isPresent()) {
      return Math.min(
          TransverseField.coupling(
              k, unit * beta(i), logGamma0.getAsDouble() - Math.min(Math.pow(gammaRate, i), HUGE)),
          HUGE);
    }
    int onset = (int) Math.max(0, Math.ceil(-Math.log(firstBeta) / Math.log(betaRate)));
    double logGammaAtOnset = TransverseField.logGamma(k, unit * beta(onset), NEGLIGIBLE_COUPLING);
    // r^onset − r^i, in a form that cannot be ∞ − ∞
    double rise =
        i == onset
            ? 0
            : -Math.pow(gammaRate, onset) * Math.expm1((i - onset) * Math.log(gammaRate));
    return Math.min(TransverseField.coupling(k, unit * beta(i), logGammaAtOnset + rise), HUGE);
  }
}
