package qacluster.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.Driver;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Forecast;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.Planner.PlanRequest;
import qacluster.model.Shortlists;

/** How a fit uses the cluster. Sizes are estimates. */
public final class QaPlan {
  /** The estimates are too rough to tell of a smaller slowdown, and nobody minds one. */
  private static final double MIN_RATIO = 3;

  private static final double MIN_SECONDS_LOST = 10;

  final Forecast forecast;
  private final Plan plan;
  private final Optional<String> slowdown;

  QaPlan(Driver<?> driver, QaParams how) {
    forecast = driver.plan();
    plan = forecast.plan();
    slowdown = slowdown(driver, how, forecast.seconds());
  }

  /** quick, normal or thorough. */
  public String effort() {
    return plan.effort().name().toLowerCase(Locale.ROOT);
  }

  /** Each replica's budget, of which a fit that converges uses less. */
  public int sweeps() {
    return plan.sweeps();
  }

  /** The ring searches on one row in so many; 1 means all. */
  public int sampleStep() {
    return plan.sampleStep();
  }

  /** Of the {@link #sweeps}, those on all rows after a sample. */
  public int finishingSweeps() {
    return plan.finishingSweeps();
  }

  /** A rough time for the fit, from the size of the data and the number of cores. */
  public double seconds() {
    return forecast.seconds();
  }

  public int replicas() {
    return plan.replicas();
  }

  /** Parts of the data that each replica spans. With 1, each replica is one partition. */
  public int shards() {
    return plan.shards();
  }

  public int exchangeEvery() {
    return plan.exchangeEvery();
  }

  /** Heap that the tasks of one executor need at once. */
  public long executorBytes() {
    return forecast.executorBytes();
  }

  public long driverBytes() {
    return forecast.driverBytes();
  }

  public long trafficBytesPerSweep() {
    return forecast.trafficBytes() / plan.exchangeEvery();
  }

  /** Says so if the given sweeps or replicas make the fit many times slower than the default. */
  Optional<String> slowdown() {
    return slowdown;
  }

  /**
   * A {@code maxIter} that is kept from an MLlib program asks for sweeps of all rows by 16
   * replicas.
   */
  private static Optional<String> slowdown(Driver<?> driver, QaParams how, double planned) {
    List<String> given = new ArrayList<>();
    if (how.isSet(how.maxIter())) {
      given.add("`maxIter`");
    }
    if (how.getReplicas() > 0) {
      given.add("`replicas`");
    }
    if (given.isEmpty() || how.getSchedule().equals("paper")) {
      return Optional.empty();
    }
    if (how.getEffort().equals("thorough")) {
      given.add("`effort`");
    }
    double usual;
    try {
      usual =
          driver.plan(new PlanRequest(Effort.NORMAL, 0, 0, false, how.getShards(), 0)).seconds();
    } catch (UserError doesNotFit) {
      return Optional.empty();
    }
    return Optional.of(
            Messages.format(
                "This is about %.0f times slower than the default search. Without %s, the fit would take roughly %s.",
                planned / usual, String.join(" and ", given), duration(usual)))
        .filter(unused -> planned >= MIN_RATIO * usual && planned - usual >= MIN_SECONDS_LOST);
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(List.of(layout(), search()));
    if (plan.batched() && replicas() > 1) {
      lines.add(
          "The replicas compare labels every "
              + exchangeEvery()
              + " sweeps, as one is shorter than starting a Spark job.");
    }
    lines.add(
        "It needs about %s per executor, %s on the driver and %s of traffic per sweep."
            .formatted(
                megabytes(executorBytes()),
                megabytes(driverBytes()),
                megabytes(trafficBytesPerSweep())));
    slowdown().ifPresent(lines::add);
    return String.join(System.lineSeparator() + "  ", lines);
  }

  private String layout() {
    return (replicas() == 1 ? "1 replica searches" : replicas() + " replicas search side by side")
        + " for the lowest energy, which is the model's loss."
        + (shards() == 1 ? "" : " The data is cut into " + shards() + " shards.");
  }

  private String search() {
    String sweeps =
        sampleStep() == 1
            ? sweeps() + " sweeps (passes) over all rows"
            : (sweeps() - finishingSweeps())
                + " sweeps (passes) over one row in "
                + sampleStep()
                + ", then "
                + finishingSweeps()
                + " over all";
    int finalists = plan.finalists();
    return Messages.format(
        "Effort %s: %s%s%s; roughly %s.",
        effort(),
        sweeps,
        plan.shortlisted() ? ", each row among " + Shortlists.LENGTH + " candidates" : "",
        finalists == replicas()
            ? ""
            : finalists == 1
                ? ", ending with the best replica"
                : ", ending with the best " + finalists + " replicas",
        duration(seconds()));
  }

  private static String duration(double seconds) {
    return seconds < 100
        ? (long) Math.ceil(seconds) + " s"
        : seconds < 6000
            ? Math.round(seconds / 60) + " minutes"
            : Math.round(seconds / 3600) + " hours";
  }

  private static String megabytes(long bytes) {
    return Messages.format("%,d MB", (bytes >> 20) + 1);
  }
}
