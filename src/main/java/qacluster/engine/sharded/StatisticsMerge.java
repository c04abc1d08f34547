package qacluster.engine.sharded;

import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import qacluster.engine.data.HighBitsPartitioner;
import qacluster.engine.data.Jobs;
import qacluster.model.Objective;
import scala.Tuple2;

/** Adds up the shards' statistics on the executors, in an order that only their number decides. */
final class StatisticsMerge {
  /** The most parts that one task adds. More shards are first merged in groups, side by side. */
  static final int FAN_IN = 32;

  private static final int SHARD_BITS = 32;

  private StatisticsMerge() {}

  static long key(int total, int part) {
    return (long) total << SHARD_BITS | part;
  }

  /**
   * Runs one job. Each partition of {@code parts} has a part of every total, under its {@link
   * #key}.
   */
  static <D> List<CompressedStatistics> of(
      JavaPairRDD<Long, CompressedStatistics> parts,
      int totals,
      Broadcast<Objective<D>> model,
      String jobName) {
    JavaPairRDD<Long, CompressedStatistics> level = parts;
    for (int count = parts.getNumPartitions(); count > FAN_IN; ) {
      count = (count + FAN_IN - 1) / FAN_IN;
      level = inGroups(level, totals, count, model);
    }
    JavaRDD<CompressedStatistics> last = gathered(level, totals);
    List<CompressedStatistics> merged =
        Jobs.perPartition(
            last, jobName, (total, some) -> CompressedStatistics.merge(some, model.value()));
    last.rdd().cleanShuffleDependencies(false);
    return merged;
  }

  private static <D> JavaPairRDD<Long, CompressedStatistics> inGroups(
      JavaPairRDD<Long, CompressedStatistics> parts,
      int totals,
      int groups,
      Broadcast<Objective<D>> model) {
    JavaPairRDD<Long, CompressedStatistics> regrouped =
        parts.mapToPair(
            keyed -> {
              int total = (int) (keyed._1() >>> SHARD_BITS);
              int part = keyed._1().intValue();
              return new Tuple2<>(key(total * groups + part / FAN_IN, part), keyed._2());
            });
    return JavaPairRDD.fromJavaRDD(
        gathered(regrouped, totals * groups)
            .mapPartitionsWithIndex(
                (group, some) ->
                    List.of(
                            new Tuple2<>(
                                key(group / groups, group % groups),
                                CompressedStatistics.merge(some, model.value())))
                        .iterator(),
                false));
  }

  private static JavaRDD<CompressedStatistics> gathered(
      JavaPairRDD<Long, CompressedStatistics> parts, int totals) {
    return parts
        .repartitionAndSortWithinPartitions(new HighBitsPartitioner(totals, SHARD_BITS))
        .values();
  }
}
