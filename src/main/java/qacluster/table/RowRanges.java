package qacluster.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import scala.Option;
import scala.collection.JavaConverters;

/**
 * Cuts numbered rows anew without a shuffle: each new partition reads the old ones that it
 * overlaps. Ranges are given by their bounds, which are the first row of each and the end of the
 * last.
 *
 * <p>Spark 3 demands a coalescer with Scala 2.12's own Serializable, which Spark 4 lacks. Being a
 * Partitioner gives the right one on both.
 */
public final class RowRanges extends Partitioner implements PartitionCoalescer {
  private static final long serialVersionUID = 1L;

  private final long[] from;
  private final long[] to;

  /** The partition that holds each of the old ranges. */
  private final int[] homes;

  private RowRanges(long[] from, int[] homes, long[] to) {
    this.from = from;
    this.homes = homes;
    this.to = to;
  }

  /** The bounds of so many ranges, whose sizes differ by a row at most. */
  public static long[] even(long rows, int count) {
    return LongStream.rangeClosed(0, count)
        .map(part -> part * (rows / count) + Math.min(part, rows % count))
        .toArray();
  }

  /** The ranges that have any of the rows from {@code first} to before {@code end}. */
  public static IntStream overlapping(long[] bounds, long first, long end) {
    return first >= end
        ? IntStream.empty()
        : IntStream.rangeClosed(rangeOf(bounds, first), rangeOf(bounds, end - 1))
            .filter(part -> bounds[part] < bounds[part + 1]);
  }

  private static int rangeOf(long[] bounds, long row) {
    int low = 0;
    for (int high = bounds.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (bounds[middle] <= row) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Partition i gets all elements of the partitions that overlap the i-th of the new ranges. */
  public static <T> JavaRDD<T> regroup(JavaRDD<T> rdd, long[] from, long[] to) {
    return Arrays.equals(from, to)
        ? rdd
        : new RowRanges(from, IntStream.range(0, from.length - 1).toArray(), to).of(rdd);
  }

  /** Partition i gets all elements of partition {@code homes[i]}, which holds the i-th range. */
  static <T> JavaRDD<T> reorder(JavaRDD<T> rdd, long[] bounds, int[] homes) {
    return new RowRanges(bounds, homes, bounds).of(rdd);
  }

  private <T> JavaRDD<T> of(JavaRDD<T> rdd) {
    return rdd.wrapRDD(rdd.rdd().coalesce(numPartitions(), false, Option.apply(this), null));
  }

  @Override
  public int numPartitions() {
    return to.length - 1;
  }

  @Override
  public int getPartition(Object row) {
    return rangeOf(to, (Long) row);
  }

  @Override
  public PartitionGroup[] coalesce(int count, RDD<?> parent) {
    Partition[] partitions = parent.partitions();
    PartitionGroup[] groups = new PartitionGroup[count];
    for (int part = 0; part < count; part++) {
      groups[part] = new PartitionGroup(Option.empty());
      List<Partition> members = JavaConverters.bufferAsJavaList(groups[part].partitions());
      overlapping(from, to[part], to[part + 1]).forEach(old -> members.add(partitions[homes[old]]));
    }
    return groups;
  }
}
