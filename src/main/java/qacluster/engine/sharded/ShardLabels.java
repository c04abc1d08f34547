package qacluster.engine.sharded;

import qacluster.engine.labels.LabelSlots;
import java.util.function.Function;
import qacluster.engine.replicas.ScopedBroadcast;
import org.apache.spark.TaskContext;
import java.util.List;
import qacluster.table.LazyIterators;
import scala.collection.JavaConverters;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.engine.data.Shard;
import org.jspecify.annotations.Nullable;
import org.apache.spark.api.java.JavaSparkContext;
import java.io.Serializable;
import scala.reflect.ClassTag;
import java.util.stream.IntStream;
import com.esotericsoftware.kryo.DefaultSerializer;
import qacluster.table.Jobs;
import org.apache.spark.storage.StorageLevel;
import java.util.ArrayList;
import org.apache.spark.Partition;
import org.apache.spark.rdd.RDD;
import org.apache.spark.util.SizeEstimator;

/**
 * The labels of all shards, cached beside their rows, and a journal of the steps since the last
 * checkpoint. Steps are pure functions. So a task that misses its labels repeats the steps for its
 * own shards, and all other shards keep their progress.
 *
 * @param <D> the layout of the data
 */
final class ShardLabels<D> implements AutoCloseable {
  /** The most that the journal may take of the driver's heap. */
  static final String JOURNAL_SIZE = "spark.qacluster.journalSize";

  private static final int HEAP_PER_JOURNAL = 8;

  /** Every task names all steps. */
  private static final int MAX_STEPS = 400;

  private final JavaSparkContext context;
  private final PlacedShards<D> shards;
  private final long maxBytes;
  private Journal<D> journal = new Journal<>(bundle -> List.of());
  private long journalBytes;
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

  private record Journal<D>(Origin<D> origin, List<ScopedBroadcast<Step<D>>> steps)
      implements Serializable {
    Journal(Origin<D> origin) {
      this(origin, new ArrayList<>());
    }
  }

  ShardLabels(JavaSparkContext context, PlacedShards<D> shards) {
    this.context = context;
    this.shards = shards;
    // In local mode no executor can be lost.
    long usual = context.isLocal() ? 0 : Runtime.getRuntime().maxMemory() / HEAP_PER_JOURNAL;
    maxBytes = context.getConf().getSizeAsBytes(JOURNAL_SIZE, usual);
    current = new Version<>(shards.rdd().rdd(), journal);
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
                (task, some) -> LazyIterators.count(some)).stream().mapToLong(count -> count).sum() == shards.bundles().shards();
  }

  private void beginAt(Origin<D> origin) {
    close();
    current = new Version<>(shards.rdd().rdd(), journal);
    restartJournal(origin);
  }

  /** For an origin that has the present labels. */
  void restartJournal(Origin<D> origin) {
    journal.steps.forEach(ScopedBroadcast::close);
    journal = new Journal<>(origin);
    journalBytes = 0;
    current.journal = journal;
  }

  /** Whether it is time for a checkpoint, before the journal is full and must be dropped. */
  boolean isJournalLong() {
    return maxBytes > 0 && 2 * journalBytes > maxBytes;
  }

  /** Takes a step, in the {@code job} that reads its outcome with a partition for each task. */
  <R> R advance(Step<D> step, Function<JavaRDD<Swept>, R> job) {
    long bytes = maxBytes == 0 ? 1 : SizeEstimator.estimate(step) + maxBytes / MAX_STEPS;
    ScopedBroadcast<Step<D>> shared = new ScopedBroadcast<>(context, step);
    Version<D> next = new Version<>(shards.rdd().rdd(), journal);
    next.making = new Making<>(current, shared);
    next.persist(StorageLevel.MEMORY_AND_DISK());
    R outcome;
    try {
      outcome = job.apply(shards.inTasks(next.toJavaRDD()));
    } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
      next.unpersist(false);
      shared.close();
      throw failure;
    }
    release(current);
    current = next;
    next.making = null;
    journal.steps.add(shared);
    journalBytes += bytes;
    if (journalBytes > maxBytes) {
      restartJournal(bundle -> List.of());
    } else {
      shared.keepOnDriver();
    }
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
    restartJournal(bundle -> List.of());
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
    private Journal<D> journal;

    /** Set while its first job runs. From then on it is cached, and the journal has its step. */
    private @Nullable Making<D> making;

    Version(RDD<Shard<D>> shards, Journal<D> journal) {
      super(shards, ClassTag.apply(Swept.class));
      this.shards = shards;
      this.journal = journal;
    }

    @Override
    public Partition[] getPartitions() {
      return shards.partitions();
    }

    @Override
    public scala.collection.Iterator<Swept> compute(Partition bundle, TaskContext task) {
      if (making == null) {
        return JavaConverters.asScalaIterator(replay(read(shards, bundle, task), task).iterator());
      }
      List<Swept> before = read(making.earlier, bundle, task);
      return JavaConverters.asScalaIterator(
          paired(read(shards, bundle, task), before, making.step.value()::of));
    }

    private List<Swept> replay(List<Shard<D>> bundle, TaskContext task) {
      List<LabelSlots> labels = new ArrayList<>(journal.origin.of(bundle));
      if (labels.size() < bundle.size()) {
        return List.of();
      }
      for (ScopedBroadcast<Step<D>> step : journal.steps) {
        task.killTaskIfInterrupted();
        for (int at = 0; at < bundle.size(); at++) {
          labels.set(at, step.value().of(bundle.get(at), labels.get(at)).slots());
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
