package qacluster.engine.sharded;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import qacluster.engine.data.Shard;
import qacluster.engine.sharded.ShardTask.Swept;
import qacluster.table.Jobs;
import qacluster.table.RowRanges;

/** The costs of some items, from a few shards all over the data, which may be sorted. */
final class CostSample {
  private static final int SHARDS = 8;

  private CostSample() {}

  /** For each of the task's requests. */
  static <D> List<double[]> of(JavaRDD<Shard<D>> shards, JavaRDD<Swept> labels, ShardTask<D> task) {
    int count = Math.min(SHARDS, shards.getNumPartitions());
    int[] chosen =
        Arrays.stream(RowRanges.even(shards.getNumPartitions(), count), 0, count)
            .mapToInt(shard -> (int) shard)
            .toArray();
    JavaRDD<double[][]> samples =
        Jobs.zip(
            shards,
            labels,
            (shard, swept) ->
                List.<double[][]>of(task.sampleCosts(shard.next(), swept.next(), count))
                    .iterator());
    try {
      List<double[][]> parts =
          Stream.of(samples.collectPartitions(chosen)).map(one -> one.get(0)).toList();
      return IntStream.range(0, task.requests().size())
          .mapToObj(i -> parts.stream().flatMapToDouble(part -> Arrays.stream(part[i])).toArray())
          .toList();
    } finally {
      task.statistics().destroy();
    }
  }
}
