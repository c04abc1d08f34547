package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.ExecutorAllocationClient;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import qacluster.Messages;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Shards;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.OrderedReduction;
import scala.collection.JavaConverters;

/**
 * Cached shards that are spread over the executors, and are spread again when those change.
 *
 * @param <D> the layout of the data
 */
public final class PlacedShards<D> implements Shards<D>, AutoCloseable {
  /** Moving the data costs several sweeps, which a few more executors would not repay. */
  private static final double WORTHWHILE_GROWTH = 1.25;

  private final Supplier<List<String>> cluster;
  private JavaRDD<Shard<D>> shards;
  private List<String> executors;

  public PlacedShards(JavaRDD<Shard<D>> unplaced) {
    this(unplaced, () -> activeExecutors(unplaced.context()));
  }

  PlacedShards(JavaRDD<Shard<D>> unplaced, Supplier<List<String>> cluster) {
    this.cluster = cluster;
    executors = cluster.get();
    shards = placed(unplaced, executors);
  }

  public JavaRDD<Shard<D>> rdd() {
    return shards;
  }

  @Override
  public <R extends Serializable> R reduce(
      Measure<D, R> measure, OrderedReduction.Merger<R> merger) {
    return OrderedReduction.of(
        shards,
        "Partition the rows into shards",
        (index, one) -> measure.of(LazyIterators.only(one).data()),
        merger);
  }

  /** Later tasks on the shards take their labels along to the new places. */
  public void followExecutors() {
    List<String> active = cluster.get();
    if (!isWorthMoving(executors, active, shards.getNumPartitions())) {
      return;
    }
    JavaRDD<Shard<D>> before = shards;
    executors = active;
    shards = placed(before, active);
    try {
      Jobs.perPartition(
          shards,
          "Spread the shards over " + Messages.count(active.size(), "executor"),
          (index, one) -> LazyIterators.only(one).index());
    } finally {
      before.unpersist(false);
    }
  }

  /** Tasks would wait in every sweep for an executor that has left. */
  private static boolean isWorthMoving(List<String> placed, List<String> active, int shards) {
    List<String> used = placed.subList(0, Math.min(placed.size(), shards));
    return !active.isEmpty()
        && (!Set.copyOf(active).containsAll(used)
            || Math.min(active.size(), shards) >= WORTHWHILE_GROWTH * used.size());
  }

  private static <T> JavaRDD<T> placed(JavaRDD<T> rdd, List<String> executors) {
    return (executors.isEmpty()
            ? rdd
            : RoundRobinCoalescer.over(executors.toArray(String[]::new), rdd))
        .persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** As Spark names a task's place. None in local mode, and none that is being decommissioned. */
  private static List<String> activeExecutors(SparkContext context) {
    if (!(context.schedulerBackend() instanceof ExecutorAllocationClient backend)) {
      return List.of();
    }
    return LazyIterators.toList(
            JavaConverters.asJavaIterator(
                context.env().blockManager().master().getMemoryStatus().keysIterator()))
        .stream()
        .filter(id -> backend.isExecutorActive(id.executorId()))
        .map(id -> "executor_" + id.host() + "_" + id.executorId())
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    shards.unpersist(false);
  }
}
