package qacluster.ml;

import qacluster.anneal.search.TraceRow;

/**
 * One sweep of the replicas.
 *
 * @param sweep counts from 1
 * @param phase start, learn, calibrate, anneal, narrow, polish, refine or average; {@link #onSample
 *     on a sample} with {@code sample-} in front
 * @param betaOverM each replica's inverse temperature; infinite in a greedy sweep
 * @param logGamma the logarithm of the transverse field Γ; infinite while uncoupled
 * @param coupling J = f/n of equation 11
 * @param minEnergy the lowest energy among the replicas after the sweep
 * @param meanEnergy their mean energy
 * @param meanPurity the mean purity of neighbours at the next exchange
 * @param movedShare the share of items that changed label
 * @param seconds the time that this sweep took
 */
public record QaSweep(
    int sweep,
    String phase,
    double betaOverM,
    double logGamma,
    double coupling,
    double minEnergy,
    double meanEnergy,
    double meanPurity,
    double movedShare,
    double seconds) {

  static QaSweep of(TraceRow row) {
    return new QaSweep(
        row.sweep(),
        row.phase(),
        row.beta(),
        row.logGamma(),
        row.coupling(),
        row.minEnergy(),
        row.meanEnergy(),
        row.meanPurity(),
        row.movedShare(),
        row.seconds());
  }

  /** Γ, which may be too large or too small for a double. */
  public double gamma() {
    return Math.exp(logGamma);
  }

  /** Whether the sweep saw only a sample of the rows, so that its energies are estimates. */
  public boolean onSample() {
    return phase.startsWith("sample-");
  }
}
