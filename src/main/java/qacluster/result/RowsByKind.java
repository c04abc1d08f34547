package qacluster.result;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.table.HighBitsPartitioner;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.RowStep;
import scala.Tuple2;

/**
 * Brings the rows of each kind together, in their own order. It takes one shuffle, and no pass to
 * count them first.
 */
final class RowsByKind {
  /**
   * A kind is cut where an average one has had the rows of so many partitions, so that a few large
   * kinds still use all cores.
   */
  private static final int PARTITIONS_PER_FILE = 4;

  private RowsByKind() {}

  /** Each row's kind and its changed values. */
  static JavaRDD<Tuple2<Integer, @Nullable Object[]>> sorted(
      JavaRDD<Row> rows, TableWriter.Counter counter, int kinds, RowStep.Change change) {
    // The files are dealt to the tasks in rounds. From its high bits down, a key holds the task,
    // the round, the row's partition and its place in that.
    int tasks = rows.getNumPartitions();
    int taskShift = Long.SIZE - 1 - bits(tasks);
    int roundShift = taskShift - bits(kinds / tasks + 1);
    int partitionShift = roundShift - bits(tasks);
    JavaRDD<Tuple2<Long, @Nullable Object[]>> keyed =
        Jobs.map(
            rows,
            (partition, some) -> {
              AtomicLong place = new AtomicLong((long) partition << partitionShift);
              long firstFile = partition / ((long) PARTITIONS_PER_FILE * kinds) * kinds;
              return LazyIterators.map(
                  some,
                  row -> {
                    long file = firstFile + counter.kindOf(row);
                    long key = (file % tasks) << taskShift | (file / tasks) << roundShift;
                    return new Tuple2<>(key | place.getAndIncrement(), change.apply(row));
                  });
            });
    return keyed
        .mapToPair(pair -> pair)
        .repartitionAndSortWithinPartitions(new HighBitsPartitioner(tasks, taskShift))
        .map(
            pair -> {
              long task = pair._1() >> taskShift;
              long round = (pair._1() - (task << taskShift)) >> roundShift;
              return new Tuple2<>((int) ((round * tasks + task) % kinds), pair._2());
            });
  }

  private static int bits(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }
}
