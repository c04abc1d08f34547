package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.ExecutorAllocationClient;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockManagerMaster;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.storage.StorageStatus;
import qacluster.engine.data.Bundles;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Shards;
import qacluster.engine.plan.Resources;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.OrderedReduction;
import qacluster.table.PairwiseSum;
import qacluster.table.PartitionGroups;
import scala.collection.JavaConverters;

/**
 * Cached bundles of shards, and the tasks that work on them: a few for each core, on the executors
 * that hold their rows.
 *
 * @param <D> the layout of the data
 */
public final class PlacedShards<D> implements Shards<D>, AutoCloseable {
  private final JavaSparkContext context;
  private final Bundles bundles;
  private final JavaRDD<Shard<D>> cached;

  /** It only falls, since a larger task would need rows of several executors. */
  private int bundlesPerTask;

  /** Rows move once for the same executors, as Spark may decline to run tasks on some. */
  private List<String> rebalancedFor = List.of();

  public PlacedShards(
      JavaSparkContext context, RowSource<D> rows, int shards, boolean sharesTasks) {
    this.context = context;
    int perTask = sharesTasks ? Resources.of(context).shardsPerTask(shards) : 1;
    bundles = Bundles.of(rows.stats(), shards, perTask);
    bundlesPerTask = perTask / bundles.size();
    cached = rows.scatter(bundles).persist(StorageLevel.MEMORY_AND_DISK());
  }

  Bundles bundles() {
    return bundles;
  }

  /** A partition for each bundle. */
  JavaRDD<Shard<D>> rdd() {
    return cached;
  }

  /**
   * Turns a partition for each bundle into one for each task of the next job. All tasks but the
   * last have the same power of 2 of consecutive shards, as a {@link PairwiseSum} needs.
   */
  <T> JavaRDD<T> inTasks(JavaRDD<T> ofBundles) {
    int wanted = Resources.of(context).shardsPerTask(bundles.shards()) / bundles.size();
    int size = Math.max(1, Math.min(bundlesPerTask, wanted));
    bundlesPerTask = size;
    List<int[]> tasks =
        IntStream.iterate(0, first -> first < bundles.count(), first -> first + size)
            .mapToObj(
                first -> IntStream.range(first, Math.min(first + size, bundles.count())).toArray())
            .toList();
    return PartitionGroups.of(ofBundles, placed(tasks));
  }

  private List<PartitionGroups.Group> placed(List<int[]> tasks) {
    List<String> executors = new ArrayList<>();
    Map<Integer, Set<String>> holders = new HashMap<>();
    survey(executors, holders);
    if (executors.isEmpty()) {
      return tasks.stream().map(own -> new PartitionGroups.Group(own, null)).toList();
    }
    Homes homes =
        new Homes(executors, tasks.stream().map(own -> holderOf(own, holders, executors)).toList());
    if (!executors.equals(rebalancedFor) && homes.rebalance()) {
      rebalancedFor = executors;
    }
    List<PartitionGroups.Group> groups = new ArrayList<>();
    for (int[] own : tasks) {
      String home = homes.of(groups.size());
      groups.add(new PartitionGroups.Group(own, home));
      for (int bundle : own) {
        // Spark would fetch it in every sweep. Once it is gone, it is packed again at its home.
        if (!holders.getOrDefault(bundle, Set.of(home)).contains(home)) {
          blocks().removeBlock(new RDDBlockId(cached.id(), bundle));
        }
      }
    }
    return groups;
  }

  private static String holderOf(
      int[] task, Map<Integer, Set<String>> holders, List<String> active) {
    return IntStream.of(task)
        .boxed()
        .flatMap(bundle -> holders.getOrDefault(bundle, Set.of()).stream())
        .filter(active::contains)
        .findFirst()
        .orElse("");
  }

  /**
   * Finds the executors that take tasks, and those that hold each bundle, as Spark names a task's
   * place. There are none in local mode.
   */
  private void survey(List<String> executors, Map<Integer, Set<String>> holders) {
    if (!(context.sc().schedulerBackend() instanceof ExecutorAllocationClient backend)) {
      return;
    }
    for (StorageStatus store : blocks().getStorageStatus()) {
      String id = store.blockManagerId().executorId();
      String place = "executor_" + store.blockManagerId().host() + "_" + id;
      if (backend.isExecutorActive(id)) {
        executors.add(place);
      }
      JavaConverters.asJavaIterator(store.rddBlocks().keysIterator())
          .forEachRemaining(
              block -> {
                if (block instanceof RDDBlockId own && own.rddId() == cached.id()) {
                  holders.computeIfAbsent(own.splitIndex(), none -> new TreeSet<>()).add(place);
                }
              });
    }
    Collections.sort(executors);
  }

  private BlockManagerMaster blocks() {
    return context.env().blockManager().master();
  }

  /** Adds up a result of each shard, which are in a partition for each bundle. */
  <R extends Serializable> R total(
      JavaRDD<R> results, String name, OrderedReduction.Merger<R> merger) {
    return OrderedReduction.of(
        inTasks(results), name, (task, some) -> PairwiseSum.of(some, merger), merger);
  }

  @Override
  public <R extends Serializable> R reduce(
      Measure<D, R> measure, OrderedReduction.Merger<R> merger) {
    return total(
        Jobs.map(
            cached, (bundle, some) -> LazyIterators.map(some, shard -> measure.of(shard.data()))),
        "Partition the rows into shards",
        merger);
  }

  @Override
  public void close() {
    cached.unpersist(false);
  }
}
