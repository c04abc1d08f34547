package qacluster.engine.sharded;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;
import qacluster.model.Objective;
import qacluster.rows.HighBitsPartitioner;
import qacluster.rows.Jobs;
import scala.Tuple2;

/**
 * Brings the shards' reports to the driver, adding them up on the way in an order that only their
 * number and size decide.
 */
final class ReportMerge {
  /** The most reports that one task adds. */
  static final int FAN_IN = 32;

  private static final int SHARD_BITS = 32;

  private ReportMerge() {}

  static long key(int total, int part) {
    return (long) total << SHARD_BITS | part;
  }

  /**
   * Runs one job, without a shuffle if the driver can take a report from each shard. Each partition
   * of {@code reports} has one for every total, under its {@link #key}.
   *
   * @return for each total, at most {@code driverFanIn} reports in shard order
   */
  static <D> List<List<ShardReport>> collect(
      JavaPairRDD<Long, ShardReport> reports,
      int totals,
      int driverFanIn,
      Broadcast<Objective<D>> model,
      String jobName) {
    JavaPairRDD<Long, ShardReport> level = reports;
    for (int count = reports.getNumPartitions(); count > driverFanIn; ) {
      count = (count + FAN_IN - 1) / FAN_IN;
      level = inGroups(level, totals, count, model);
    }
    List<List<ShardReport>> collected =
        Stream.<List<ShardReport>>generate(ArrayList::new).limit(totals).toList();
    for (TreeMap<Long, ShardReport> some :
        Jobs.perPartition(
            JavaPairRDD.toRDD(level).toJavaRDD(), jobName, (partition, keyed) -> sorted(keyed))) {
      some.forEach((key, report) -> collected.get((int) (key >>> SHARD_BITS)).add(report));
    }
    if (reports.getNumPartitions() > driverFanIn) {
      level.rdd().cleanShuffleDependencies(false);
    }
    return collected;
  }

  @SuppressWarnings("NonApiType") // A result must be of a serializable type.
  private static TreeMap<Long, ShardReport> sorted(Iterator<Tuple2<Long, ShardReport>> keyed) {
    TreeMap<Long, ShardReport> map = new TreeMap<>();
    keyed.forEachRemaining(one -> map.put(one._1(), one._2()));
    return map;
  }

  private static <D> JavaPairRDD<Long, ShardReport> inGroups(
      JavaPairRDD<Long, ShardReport> parts, int totals, int groups, Broadcast<Objective<D>> model) {
    return JavaPairRDD.fromJavaRDD(
        parts
            .mapToPair(
                keyed -> {
                  int total = (int) (keyed._1() >>> SHARD_BITS);
                  int part = keyed._1().intValue();
                  return new Tuple2<>(key(total * groups + part / FAN_IN, part), keyed._2());
                })
            .repartitionAndSortWithinPartitions(
                new HighBitsPartitioner(totals * groups, SHARD_BITS))
            .values()
            .mapPartitionsWithIndex(
                (group, some) ->
                    List.of(
                            new Tuple2<>(
                                key(group / groups, group % groups),
                                new ShardReport.Total(some, model.value()).toReport()))
                        .iterator(),
                false));
  }
}
