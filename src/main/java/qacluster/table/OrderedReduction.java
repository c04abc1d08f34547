package qacluster.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Adds up results of the partitions as a {@link PairwiseSum}. The driver takes a few results at
 * most; more are first added up on the executors.
 */
public final class OrderedReduction {
  /** The most results that one task adds; a power of 2. */
  public static final int FAN_IN = 32;

  private static final int DRIVER_FAN_IN = 16;

  private static final int PART_BITS = 32;

  private OrderedReduction() {}

  /** Joins two results, of which it may change and return the earlier. */
  public interface Merger<R> extends Serializable {
    R merge(R earlier, R later);
  }

  /** Joins the results of consecutive partitions, of which there is at least one. */
  public interface Fold<R> extends Serializable {
    R of(Iterator<R> results);
  }

  /** Makes an empty result, in a task. */
  public interface Start<R> extends Serializable {
    R get();
  }

  /** The task that adds each of a partition's elements to a new result. */
  public static <T, R extends Serializable> Jobs.Task<T, R> filling(
      Start<R> start, VoidFunction2<R, T> add) {
    return (partition, some) -> {
      R part = start.get();
      while (some.hasNext()) {
        add.call(part, some.next());
      }
      return part;
    };
  }

  public static <T, R extends Serializable> R of(
      JavaRDD<T> rdd, String name, Jobs.Task<T, R> task, Merger<R> merger) {
    Fold<R> fold = folding(merger);
    Jobs.Task<T, ArrayList<R>> one =
        (partition, some) -> new ArrayList<>(List.of(task.run(partition, some)));
    return fold.of(
        parts(
                Jobs.withAPartition(rdd),
                !rdd.getStorageLevel().equals(StorageLevel.NONE()),
                name,
                one,
                1,
                DRIVER_FAN_IN,
                fold)
            .get(0)
            .iterator());
  }

  public static <R> Fold<R> folding(Merger<R> merger) {
    return results -> PairwiseSum.of(results, merger);
  }

  /**
   * One job for several totals, to each of which the task gives a result.
   *
   * @param cached whether a cache stands between the RDD and every earlier shuffle
   * @return for each total at most {@code driverFanIn} parts, in order
   */
  @SuppressWarnings("NonApiType") // A task's result must be of a serializable type.
  public static <T, R extends Serializable> List<List<R>> parts(
      JavaRDD<T> rdd,
      boolean cached,
      String name,
      Jobs.Task<T, ArrayList<R>> task,
      int totals,
      int driverFanIn,
      Fold<R> fold) {
    int count = rdd.getNumPartitions();
    if (count <= driverFanIn) {
      List<ArrayList<R>> results = Jobs.perPartition(rdd, name, task);
      return IntStream.range(0, totals)
          .mapToObj(total -> results.stream().map(own -> own.get(total)).toList())
          .toList();
    }
    JavaRDD<Tuple2<Long, byte[]>> level =
        Jobs.map(
            rdd,
            (partition, some) -> {
              List<R> own = task.run(partition, some);
              return IntStream.range(0, totals)
                  .mapToObj(total -> keyed(total, partition, own.get(total)))
                  .iterator();
            });
    while (count > driverFanIn) {
      count = (count + FAN_IN - 1) / FAN_IN;
      level = inGroups(level, totals, count, fold);
    }
    List<byte[]> all = Jobs.perPartition(level, name, (group, one) -> LazyIterators.only(one)._2());
    if (cached) {
      // Spark's cleaning stops only at a cache, and earlier shuffles are not ours.
      level.rdd().cleanShuffleDependencies(false);
    }
    int each = count;
    return IntStream.range(0, totals)
        .mapToObj(
            total ->
                all.subList(total * each, (total + 1) * each).stream()
                    .map(JavaSerde::<R>decode)
                    .toList())
        .toList();
  }

  private static Tuple2<Long, byte[]> keyed(int total, int part, Serializable result) {
    return new Tuple2<>((long) total << PART_BITS | part, JavaSerde.encode(result));
  }

  private static <R extends Serializable> JavaRDD<Tuple2<Long, byte[]>> inGroups(
      JavaRDD<Tuple2<Long, byte[]>> parts, int totals, int groups, Fold<R> fold) {
    return Jobs.map(
        parts
            .mapToPair(
                keyed -> {
                  int part = keyed._1().intValue();
                  long group = (keyed._1() >>> PART_BITS) * groups + part / FAN_IN;
                  return new Tuple2<>(group << PART_BITS | part, keyed._2());
                })
            .repartitionAndSortWithinPartitions(new HighBitsPartitioner(totals * groups, PART_BITS))
            .values(),
        (group, some) ->
            List.of(
                    keyed(
                        group / groups,
                        group % groups,
                        fold.of(LazyIterators.map(some, JavaSerde::<R>decode))))
                .iterator());
  }
}
