package qacluster.engine.sharded;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import scala.Option;
import scala.collection.JavaConverters;

/**
 * Assigns partitions to the executors in turn. Left alone, Spark computes them where most of their
 * input is, so all shards of one input file would be cached, and then swept, on one executor.
 *
 * <p>Spark 3 demands a coalescer with Scala 2.12's own Serializable, which Spark 4 lacks. Being a
 * Partitioner gives the right one on both.
 */
final class RoundRobinCoalescer extends Partitioner implements PartitionCoalescer {
  private static final long serialVersionUID = 1L;

  private final String[] executors;

  private RoundRobinCoalescer(String[] executors) {
    this.executors = executors;
  }

  /** The same partitions, each with a preferred executor. */
  static <T> JavaRDD<T> over(String[] executors, JavaRDD<T> rdd) {
    return rdd.wrapRDD(
        rdd.rdd()
            .coalesce(
                rdd.getNumPartitions(),
                false,
                Option.apply(new RoundRobinCoalescer(executors)),
                null));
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
