package qacluster.job;

import static qacluster.Messages.format;

import org.apache.spark.annotation.Private;
import qacluster.ml.QaListener;
import qacluster.ml.QaPlan;
import qacluster.ml.QaSweep;

/** Puts the events of a search into words. */
@Private
public final class Progress implements QaListener {
  private final QaJobListener listener;
  private double bestEnergy = Double.POSITIVE_INFINITY;
  private double secondsLeft;

  public Progress(QaJobListener listener) {
    this.listener = listener;
  }

  @Override
  public void planned(QaPlan plan) {
    listener.status("Plan: " + plan);
    bestEnergy = Double.POSITIVE_INFINITY;
  }

  @Override
  public void resumed(int sweep) {
    listener.status("Resuming from sweep " + sweep + ".");
  }

  @Override
  public void warned(String message) {
    listener.warning(message);
  }

  @Override
  public void estimated(double seconds) {
    secondsLeft = seconds;
  }

  @Override
  public void swept(QaSweep sweep, int totalSweeps) {
    // A sample's estimate may lie below any energy that all the rows can reach.
    if (!sweep.onSample()) {
      bestEnergy = Math.min(bestEnergy, sweep.minEnergy());
    }
    String energy =
        sweep.onSample()
            ? format("energy about %.4g", sweep.minEnergy())
            : format("best energy %.7g", bestEnergy);
    int done = Math.min(sweep.sweep(), totalSweeps);
    listener.progress(
        done,
        totalSweeps,
        format(
            "sweep %d/%d  %s  replicas agree %.0f%%  %s left",
            done, totalSweeps, energy, 100 * sweep.meanPurity(), duration(secondsLeft)));
  }

  private static String duration(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? format("%d:%02d", whole / 60, whole % 60)
        : format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
