package qacluster.ml;

import java.util.Locale;
import qacluster.engine.plan.Plan;

/** How a fit uses the cluster. Sizes are estimates. */
public final class QaPlan {
  private final Plan plan;

  QaPlan(Plan plan) {
    this.plan = plan;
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
        "%d replicas on %s, exchanging every %s%nAbout %s per executor, %s on the driver and %s of traffic per sweep",
        replicas(),
        shards() == 1 ? "1 shard" : shards() + " shards",
        exchangeEvery() == 1 ? "sweep" : exchangeEvery() + " sweeps",
        megabytes(executorBytes()),
        megabytes(driverBytes()),
        megabytes(trafficBytesPerSweep()));
  }

  private static String megabytes(long bytes) {
    return String.format(Locale.ROOT, "%,d MB", (bytes >> 20) + 1);
  }
}
