package qacluster.engine.data;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.storage.StorageStatus;
import scala.Option;
import scala.collection.JavaConverters;

/**
 * Assigns partitions to the executors in turn. Left alone, Spark computes them where most of their
 * input is, so all shards of one input file would be cached, and then swept, on one executor.
 *
 * <p>Spark 3 demands a coalescer with Scala 2.12's own Serializable, which Spark 4 lacks. Being a
 * Partitioner gives the right one on both.
 */
public final class RoundRobinCoalescer extends Partitioner implements PartitionCoalescer {
  private static final long serialVersionUID = 1L;

  private final String[] executors;

  private RoundRobinCoalescer(String[] executors) {
    this.executors = executors;
  }

  /** The same partitions, each with a preferred executor. */
  public static <T> JavaRDD<T> evenly(JavaRDD<T> rdd) {
    String[] executors =
        Stream.of(rdd.context().env().blockManager().master().getStorageStatus())
            .map(StorageStatus::blockManagerId)
            .filter(id -> !id.isDriver())
            .map(RoundRobinCoalescer::location)
            .sorted()
            .toArray(String[]::new);
    return executors.length == 0 ? rdd : over(executors, rdd);
  }

  static <T> JavaRDD<T> over(String[] executors, JavaRDD<T> rdd) {
    return rdd.wrapRDD(
        rdd.rdd()
            .coalesce(
                rdd.getNumPartitions(),
                false,
                Option.apply(new RoundRobinCoalescer(executors)),
                null));
  }

  private static String location(BlockManagerId id) {
    return "executor_" + id.host() + "_" + id.executorId();
  }

  @Override
  public int numPartitions() {
    return executors.length;
  }

  @Override
  public int getPartition(Object index) {
    return (Integer) index % executors.length;
  }

  @Override
  public PartitionGroup[] coalesce(int count, RDD<?> parent) {
    return Stream.of(parent.partitions()).map(this::group).toArray(PartitionGroup[]::new);
  }

  private PartitionGroup group(Partition partition) {
    PartitionGroup group =
        new PartitionGroup(Option.apply(executors[getPartition(partition.index())]));
    List<Partition> members = JavaConverters.bufferAsJavaList(group.partitions());
    members.add(partition);
    return group;
  }
}
