package qacluster.table;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.JavaConverters;

/**
 * Makes new partitions of old ones without a shuffle.
 *
 * <p>Spark 3 demands a coalescer with Scala 2.12's own Serializable, which Spark 4 lacks. Being a
 * Partitioner gives the right one on both.
 */
public final class PartitionGroups extends Partitioner implements PartitionCoalescer {
  private static final long serialVersionUID = 1L;

  /** Only the driver makes partitions. */
  private final transient List<Group> groups;

  /**
   * One new partition.
   *
   * @param members the old ones that it reads, in this order
   * @param place its preferred executor; if null, that of its first member
   */
  public record Group(int[] members, @Nullable String place) {}

  private PartitionGroups(List<Group> groups) {
    this.groups = groups;
  }

  public static <T> JavaRDD<T> of(JavaRDD<T> rdd, List<Group> groups) {
    return rdd.wrapRDD(
        rdd.rdd().coalesce(groups.size(), false, Option.apply(new PartitionGroups(groups)), null));
  }

  @Override
  public int numPartitions() {
    return groups.size();
  }

  @Override
  public int getPartition(Object index) {
    return (Integer) index;
  }

  @Override
  public PartitionGroup[] coalesce(int count, RDD<?> parent) {
    Partition[] old = parent.partitions();
    return groups.stream()
        .map(
            group -> {
              PartitionGroup made = new PartitionGroup(Option.apply(group.place));
              List<Partition> members = JavaConverters.bufferAsJavaList(made.partitions());
              IntStream.of(group.members).forEach(member -> members.add(old[member]));
              return made;
            })
        .toArray(PartitionGroup[]::new);
  }
}
