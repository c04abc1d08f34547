package qacluster.ml;

import java.util.Locale;
import qacluster.engine.plan.Plan;
import qacluster.model.Shortlists;

/** How a fit uses the cluster. Sizes are estimates. */
public final class QaPlan {
  private final Plan plan;

  QaPlan(Plan plan) {
    this.plan = plan;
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

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d replicas on %s, exchanging every %s%n%s%nAbout %s per executor, %s on the driver and %s of traffic per sweep",
        replicas(),
        shards() == 1 ? "1 shard" : shards() + " shards",
        (exchangeEvery() == 1 ? "sweep" : exchangeEvery() + " sweeps")
            + (plan.batched() ? ", as one is shorter than starting a Spark job" : ""),
        search(),
        megabytes(executorBytes()),
        megabytes(driverBytes()),
        megabytes(trafficBytesPerSweep()));
  }

  private String search() {
    String sweeps =
        sampleStep() == 1
            ? sweeps() + " sweeps over all rows"
            : (sweeps() - finishingSweeps())
                + " sweeps over one row in "
                + sampleStep()
                + ", then "
                + finishingSweeps()
                + " over all";
    int finalists = plan.finalists();
    return String.format(
        Locale.ROOT,
        "Effort %s: %s%s%s; roughly %s",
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
