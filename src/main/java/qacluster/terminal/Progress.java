package qacluster.terminal;

import static qacluster.Messages.format;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import qacluster.ml.QaListener;
import qacluster.ml.QaPlan;
import qacluster.ml.QaSweep;

/** Shows each fit as it runs: a bar on a screen, and in a log a line now and then. */
public final class Progress implements QaListener {
  private static final int BAR_WIDTH = 12;
  private static final int LINES_PER_FIT = 10;

  private static final long MILLIS_BETWEEN_LINES = 30_000;

  private final Terminal terminal;
  private final Consumer<String> warnings;
  private final UnaryOperator<String> terms;
  private final LongSupplier millis;
  private double bestEnergy = Double.POSITIVE_INFINITY;
  private double secondsLeft;
  private int lastPart = -1;
  private long lastLineAt;

  /** {@code terms} puts the names of parameters as the user knows them. */
  public Progress(
      Terminal terminal,
      Consumer<String> warnings,
      UnaryOperator<String> terms,
      LongSupplier millis) {
    this.terms = terms;
    this.warnings = warnings;
    this.terminal = terminal;
    this.millis = millis;
  }

  @Override
  public void planned(QaPlan plan) {
    terminal.say("Plan: " + terms.apply(plan.toString()));
    bestEnergy = Double.POSITIVE_INFINITY;

    lastPart = -1;
  }

  @Override
  public void resumed(int sweep) {
    terminal.say("Resuming from sweep " + sweep + ".");
  }

  @Override
  public void warned(String message) {
    warnings.accept(terms.apply(message));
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
    String state =
        format(
            "sweep %d/%d  %s  replicas agree %.0f%%  %s left",
            done, totalSweeps, energy, 100 * sweep.meanPurity(), duration(secondsLeft));
    if (terminal.isInteractive()) {
      int filled = part(done, totalSweeps, BAR_WIDTH);
      terminal.draw("[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + state);
    } else if (part(done, totalSweeps, LINES_PER_FIT) > lastPart
        || millis.getAsLong() - lastLineAt >= MILLIS_BETWEEN_LINES) {
      lastPart = part(done, totalSweeps, LINES_PER_FIT);
      lastLineAt = millis.getAsLong();
      terminal.say(state);
    }
  }

  private static int part(int done, int total, int parts) {
    return (int) ((long) done * parts / total);
  }

  private static String duration(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? format("%d:%02d", whole / 60, whole % 60)
        : format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
