package qacluster.engine.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.anneal.search.Search.Outlook;

/**
 * The plan's estimate of the remaining sweeps, corrected by the pace so far. The first sweeps run
 * before their code is compiled, and count for little.
 */
public final class TimeLeft {
  /** By this fraction of the sweeps, the measured pace has replaced the planned one. */
  private static final double TRUSTED_FROM = 0.3;

  private static final int LONG_SEARCH = 200;
  private static final int RECENT_SWEEPS = 50;

  private final Forecast forecast;

  /** Each sweep's measured time over its planned one. */
  private final List<Double> ratios = new ArrayList<>();

  public TimeLeft(Forecast forecast) {
    this.forecast = forecast;
  }

  /** Seconds left after a sweep that took {@code seconds}. */
  public double after(double seconds, Outlook outlook) {
    boolean finishing = forecast.plan().sampleStep() > 1 && !outlook.onSample();
    ratios.add(seconds / (finishing ? forecast.finishingSweep() : forecast.ringSweep()));
    double[] recent =
        ratios
            .subList(Math.max(ratios.size() / 2, ratios.size() - RECENT_SWEEPS), ratios.size())
            .stream()
            .mapToDouble(ratio -> ratio)
            .toArray();
    double trust =
        Math.min(
            1,
            Math.sqrt(ratios.size() / (TRUSTED_FROM * Math.min(outlook.maxSweeps(), LONG_SEARCH))));
    return forecast.secondsFor(outlook.likelyLeft(), outlook.onSample())
        * Math.pow(StatUtils.percentile(recent, 50), trust);
  }
}
