package qacluster.cluster.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.lang3.function.Failable;

/** Three spot nodes, of which the oldest can be taken back at intervals while a new one comes. */
public final class SpotMarket implements AutoCloseable {
  private final HadoopCluster cluster;
  private final Deque<Host> nodes = new ArrayDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private CompletableFuture<Void> trading = CompletableFuture.completedFuture(null);
  private volatile int replaced;

  public SpotMarket(HadoopCluster cluster) throws IOException {
    this.cluster = cluster;
    while (nodes.size() < 3) {
      nodes.add(cluster.addSpotNode());
    }
    nodes.forEach(Host::awaitDaemons);
  }

  /** What keeps a job's executors on the spot nodes, and has it bear their loss. */
  public List<String> sparkOptions() {
    return List.of(
        "--num-executors=3",
        "--conf=spark.yarn.exclude.nodes="
            + cluster.workers().stream().map(Host::name).collect(Collectors.joining(",")),
        "--conf=spark.executor.maxNumFailures=1000");
  }

  public void replaceOneEvery(Duration interval) {
    trading = CompletableFuture.runAsync(() -> Failable.run(() -> trade(interval)));
  }

  private void trade(Duration interval) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!closed.await(
        start + (replaced + 1) * interval.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS)) {
      nodes.remove().shutDown();
      nodes.add(cluster.addSpotNode());
      replaced++;
    }
  }

  public int replaced() {
    return replaced;
  }

  @Override
  public void close() {
    closed.countDown();
    trading.join();
    nodes.forEach(Host::shutDown);
  }
}
