package qacluster.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import qacluster.engine.plan.Plan;
import qacluster.model.Shortlists;

/** How a fit uses the cluster. Sizes are estimates. */
public final class QaPlan {
  private final Plan plan;
  private final DefaultSearch byDefault;

  QaPlan(Plan plan, DefaultSearch byDefault) {
    this.plan = plan;
    this.byDefault = byDefault;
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
    return plan.seconds();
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
    return plan.executorBytes();
  }

  public long driverBytes() {
    return plan.driverBytes();
  }

  public long trafficBytesPerSweep() {
    return plan.trafficBytes() / plan.exchangeEvery();
  }

  /** Says so if the given sweeps or replicas make the fit many times slower than the default. */
  Optional<String> slowdown() {
    if (!byDefault.isFarQuickerThan(seconds())) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "This is about %.0f times slower than the default search. Without %s, the fit would take roughly %s.",
            seconds() / byDefault.seconds(),
            String.join(" and ", byDefault.instead()),
            duration(byDefault.seconds())));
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
    return String.format(
        Locale.ROOT,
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
    return String.format(Locale.ROOT, "%,d MB", (bytes >> 20) + 1);
  }
}
