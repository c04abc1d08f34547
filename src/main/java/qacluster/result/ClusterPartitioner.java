package qacluster.result;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.RowStep;
import scala.Tuple2;

/**
 * Brings the rows of each kind together, in their own order. One shuffle, and no pass to count them
 * first.
 */
final class ClusterPartitioner extends Partitioner {
  private static final long serialVersionUID = 1L;

  /**
   * A kind is cut where an average one has had the rows of so many partitions, so that a few large
   * kinds still use all cores.
   */
  private static final int PARTITIONS_PER_FILE = 4;

  private static final int KIND_SHIFT = 46;

  private final int partitions;
  private final int kinds;

  /** A key holds the kind, then the partition, and in so many bits the row's place in that. */
  private final int placeBits;

  private ClusterPartitioner(int partitions, int kinds) {
    this.partitions = partitions;
    this.kinds = kinds;
    placeBits = KIND_SHIFT - (Integer.SIZE - Integer.numberOfLeadingZeros(partitions));
  }

  /** Each row's kind and its changed values. */
  static JavaRDD<Tuple2<Integer, @Nullable Object[]>> sorted(
      JavaRDD<Row> rows, TableWriter.Counter counter, int kinds, RowStep.Change change) {
    ClusterPartitioner order = new ClusterPartitioner(rows.getNumPartitions(), kinds);
    JavaRDD<Tuple2<Long, @Nullable Object[]>> keyed =
        Jobs.map(
            rows,
            (partition, some) -> {
              AtomicLong place = new AtomicLong((long) partition << order.placeBits);
              return LazyIterators.map(
                  some,
                  row ->
                      new Tuple2<>(
                          (long) counter.kindOf(row) << KIND_SHIFT | place.getAndIncrement(),
                          change.apply(row)));
            });
    return keyed
        .mapToPair(pair -> pair)
        .repartitionAndSortWithinPartitions(order)
        .map(pair -> new Tuple2<>((int) (pair._1() >> KIND_SHIFT), pair._2()));
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(Object key) {
    long kind = (Long) key >> KIND_SHIFT;
    long origin = ((Long) key - (kind << KIND_SHIFT)) >> placeBits;
    return (int) ((kind + origin / ((long) PARTITIONS_PER_FILE * kinds) * kinds) % partitions);
  }
}
