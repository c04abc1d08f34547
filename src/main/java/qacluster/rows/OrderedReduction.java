package qacluster.rows;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Adds up one result of each partition, in an order that only their number decides. The driver
 * takes a few results at most; more are first added up on the executors.
 */
public final class OrderedReduction {
  private static final int FAN_IN = 16;
  private static final int PARTITION_BITS = 32;

  private OrderedReduction() {}

  /** Joins two results, of which it may change and return the earlier. */
  public interface Merger<R> extends Serializable {
    R merge(R earlier, R later);
  }

  public static <T, R extends Serializable> R of(
      JavaRDD<T> rdd, String name, Jobs.Task<T, R> task, Merger<R> merger) {
    if (rdd.getNumPartitions() == 0) {
      return of(
          JavaSparkContext.fromSparkContext(rdd.context()).parallelize(List.<T>of(), 1),
          name,
          task,
          merger);
    }
    if (rdd.getNumPartitions() <= FAN_IN) {
      return fold(Jobs.perPartition(rdd, name, task).iterator(), merger);
    }
    int groups = (rdd.getNumPartitions() + FAN_IN - 1) / FAN_IN;
    JavaRDD<Tuple2<Long, byte[]>> keyed =
        rdd.mapPartitionsWithIndex(
            (partition, some) ->
                List.of(
                        new Tuple2<>(
                            (long) (partition / FAN_IN) << PARTITION_BITS | partition,
                            JavaSerde.encode(task.run(partition, some))))
                    .iterator(),
            false);
    return of(
        JavaPairRDD.fromJavaRDD(keyed)
            .repartitionAndSortWithinPartitions(new HighBitsPartitioner(groups, PARTITION_BITS))
            .values(),
        name,
        (group, some) -> fold(LazyIterators.map(some, JavaSerde::<R>decode), merger),
        merger);
  }

  private static <R> R fold(Iterator<R> results, Merger<R> merger) {
    R total = results.next();
    while (results.hasNext()) {
      total = merger.merge(total, results.next());
    }
    return total;
  }
}
