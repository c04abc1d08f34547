package qacluster.job;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import qacluster.ml.QaSweep;

/** The trace of a fit, one line per sweep. */
final class TraceCsv {
  private static final String HEADER =
      "sweep,phase,beta_over_m,gamma,log_gamma,coupling,min_energy,mean_energy,mean_purity,moved_share,seconds\n";

  private TraceCsv() {}

  static String of(List<QaSweep> trace) {
    return trace.stream().map(TraceCsv::line).collect(Collectors.joining("", HEADER, ""));
  }

  private static String line(QaSweep sweep) {
    return DoubleStream.of(
            sweep.betaOverM(),
            sweep.gamma(),
            sweep.logGamma(),
            sweep.coupling(),
            sweep.minEnergy(),
            sweep.meanEnergy(),
            sweep.meanPurity(),
            sweep.movedShare(),
            sweep.seconds())
        .mapToObj(Double::toString)
        .collect(Collectors.joining(",", sweep.sweep() + "," + sweep.phase() + ",", "\n"));
  }
}
