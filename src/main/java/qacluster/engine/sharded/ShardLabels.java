package qacluster.engine.sharded;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.replicas.ScopedBroadcast;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;

/**
 * The labels of all shards, cached beside their rows, and a journal of the steps since the last
 * checkpoint. Steps are pure functions. So a task that misses its labels repeats the steps for its
 * own shards, and all other shards keep their progress.
 *
 * @param <D> the layout of the data
 */
final class ShardLabels<D> implements AutoCloseable {
  /** The most that the journal may take of the driver's disk. */
  private static final String JOURNAL_SIZE = "spark.qacluster.journalSize";

  private final JavaSparkContext context;
  private final PlacedShards<D> shards;
  private final long maxBytes;
  private Version<D> current;

  /** What becomes of one shard's labels. */
  interface Step<D> extends Serializable {
    Swept of(Shard<D> shard, LabelSlots before);
  }

  /** Where the steps begin. */
  interface Origin<D> extends Serializable {
    /** The labels of each of a bundle's shards, or fewer if some cannot be had. */
    List<LabelSlots> of(List<Shard<D>> bundle);
  }

  /** A shard's labels, and its report on each request of the step that made them. */
  @DefaultSerializer(JavaSerializer.class)
  record Swept(int shard, LabelSlots slots, ShardReport... reports) implements Serializable {}

  /** How to compute some labels from scratch. */
  private record History<D>(Origin<D> origin, Journal<Step<D>> steps) implements Serializable {}

  ShardLabels(JavaSparkContext context, PlacedShards<D> shards) {
    this.context = context;
    this.shards = shards;
    // In local mode no executor can be lost.
    maxBytes = context.getConf().getSizeAsBytes(JOURNAL_SIZE, context.isLocal() ? "0" : "2g");
    current = new Version<>(shards.rdd().rdd());
    clear();
  }

  /** Leaves only the labels that the user gave. */
  void clear() {
    beginAt(bundle -> bundle.stream().map(LabelSlots::startingFrom).toList());
  }

  /** False if some of these labels cannot be had. */
  boolean load(Origin<D> origin) {
    beginAt(origin);
    current.persist(StorageLevel.MEMORY_AND_DISK());
    return Jobs.perPartition(
                shards.inTasks(current.toJavaRDD()),
                "Read a checkpoint",
                (task, some) -> LazyIterators.count(some))
            .stream()
            .mapToLong(count -> count)
            .sum()
        == shards.bundles().shards();
  }

  private void beginAt(Origin<D> origin) {
    close();
    current = new Version<>(shards.rdd().rdd());
    restartJournal(origin);
  }

  /** For an origin that has the present labels. */
  void restartJournal(Origin<D> origin) {
    forgetHistory();
    current.history = new History<>(origin, Journal.empty(context));
  }

  private void forgetHistory() {
    if (current.history != null && !context.sc().isStopped()) {
      current.history.steps.delete();
    }
    current.history = null;
  }

  /** Takes a step, in the {@code job} that reads its outcome with a partition for each task. */
  <R> R advance(Step<D> step, Function<JavaRDD<Swept>, R> job) {
    Version<D> next = new Version<>(shards.rdd().rdd());
    next.persist(StorageLevel.MEMORY_AND_DISK());
    R outcome;
    try (var shared = new ScopedBroadcast<>(context, step)) {
      next.making = new Making<>(current, shared);
      outcome = job.apply(shards.inTasks(next.toJavaRDD()));
    } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
      next.unpersist(false);
      throw failure;
    }
    next.making = null;
    History<D> history = current.history;
    if (history != null && history.steps.bytes() < maxBytes) {
      next.history = new History<>(history.origin, history.steps.plus(step));
    } else {
      forgetHistory();
    }
    release(current);
    current = next;
    return outcome;
  }

  /** Something of each shard and its labels, in a partition for each bundle. */
  <R> JavaRDD<R> map(SparkReplicas.OnShard<D, R> work) {
    return Jobs.zip(
        shards.rdd(),
        current.toJavaRDD(),
        (some, swept) -> paired(LazyIterators.toList(some), LazyIterators.toList(swept), work));
  }

  /** The same without the rows, which may have to come from disk. */
  JavaRDD<LabelSlots> alone() {
    return Jobs.map(
        current.toJavaRDD(),
        (bundle, some) -> {
          if (!some.hasNext()) {
            throw new LostLabels();
          }
          return LazyIterators.map(some, Swept::slots);
        });
  }

  private static <D, R> Iterator<R> paired(
      List<Shard<D>> bundle, List<Swept> labels, SparkReplicas.OnShard<D, R> work) {
    if (labels.isEmpty()) {
      throw new LostLabels();
    }
    return LazyIterators.map(
        IntStream.range(0, bundle.size()).iterator(),
        at -> work.of(bundle.get(at), labels.get(at).slots()));
  }

  private static void release(RDD<?> labels) {
    if (labels.getStorageLevel().isValid()) {
      labels.unpersist(false);
    }
  }

  @Override
  public void close() {
    release(current);
    forgetHistory();
  }

  private record Making<D>(Version<D> earlier, ScopedBroadcast<Step<D>> step)
      implements Serializable {}

  /**
   * The labels after some steps; a bundle has none if they are lost. As Spark's own lineage, the
   * steps would grow too deep, and would each read the rows.
   */
  private static final class Version<D> extends RDD<Swept> {
    private static final long serialVersionUID = 1L;

    private final RDD<Shard<D>> shards;

    /** Null if the journal has grown too long. */
    private @Nullable History<D> history;

    /** Set while its first job runs. From then on it is cached, and the journal has its step. */
    private @Nullable Making<D> making;

    Version(RDD<Shard<D>> shards) {
      super(shards, ClassTag.apply(Swept.class));
      this.shards = shards;
    }

    @Override
    public Partition[] getPartitions() {
      return shards.partitions();
    }

    @Override
    public scala.collection.Iterator<Swept> compute(Partition bundle, TaskContext task) {
      if (making == null) {
        return JavaConverters.asScalaIterator(
            (history == null ? List.<Swept>of() : replay(history, read(shards, bundle, task), task))
                .iterator());
      }
      List<Swept> before = read(making.earlier, bundle, task);
      return JavaConverters.asScalaIterator(
          paired(read(shards, bundle, task), before, making.step.value()::of));
    }

    private static <D> List<Swept> replay(
        History<D> history, List<Shard<D>> bundle, TaskContext task) {
      List<LabelSlots> labels = new ArrayList<>(history.origin.of(bundle));
      if (labels.size() < bundle.size()) {
        return List.of();
      }
      for (int index = 0; index < history.steps.size(); index++) {
        task.killTaskIfInterrupted();
        Step<D> step = history.steps.get(index).orElseThrow(LostLabels::new);
        for (int at = 0; at < bundle.size(); at++) {
          labels.set(at, step.of(bundle.get(at), labels.get(at)).slots());
        }
      }
      return IntStream.range(0, bundle.size())
          .mapToObj(at -> new Swept(bundle.get(at).index(), labels.get(at)))
          .toList();
    }

    /** To the end, which lets Spark evict the block. */
    private static <T> List<T> read(RDD<T> rdd, Partition bundle, TaskContext task) {
      return LazyIterators.toList(JavaConverters.asJavaIterator(rdd.iterator(bundle, task)));
    }
  }
}
