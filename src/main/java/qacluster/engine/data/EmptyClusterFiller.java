package qacluster.engine.data;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import qacluster.model.CentreModel;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Statistics;

/**
 * Moves the rows that fit worst into empty clusters, each with the copies of it that its cluster
 * holds.
 */
final class EmptyClusterFiller {
  private EmptyClusterFiller() {}

  /** {@code kind} tells a row's cluster and its signature. */
  private record Misfit(long kind, float misfit) implements Serializable {}

  static void rehome(
      SparkReplicas<Points> replicas,
      CentreModel model,
      int slot,
      Statistics statistics,
      int[] empty) {
    Broadcast<CompressedStatistics> shared =
        replicas.context.broadcast(new CompressedStatistics(statistics));
    int count = empty.length;
    Misfit[] worst;
    try {
      worst =
          replicas.inspect(
              (shard, slots) ->
                  worstOf(
                      shard,
                      slots.get(slot),
                      model,
                      new Statistics(new int[0], shared.value().sharedSums()),
                      count),
              (earlier, later) -> worst(Stream.of(earlier, later).flatMap(Stream::of), count));
    } finally {
      shared.destroy();
    }
    HashMap<Long, Integer> homes = new HashMap<>();
    IntStream.range(0, worst.length).forEach(rank -> homes.put(worst[rank].kind, empty[rank]));
    if (!homes.isEmpty()) {
      replicas.rewrite(
          slot,
          (shard, slots) -> {
            Labels labels = slots.get(slot);
            long[] kinds = kinds(shard, labels);
            return labels.replaced(item -> homes.getOrDefault(kinds[item], labels.get(item)));
          });
    }
  }

  private static Misfit[] worstOf(
      Shard<Points> shard, Labels labels, CentreModel model, Statistics statistics, int count) {
    double[] scatters = model.scatters(statistics);
    float[] misfits = model.misfits(shard.data(), labels, statistics);
    long[] kinds = kinds(shard, labels);
    return worst(
        IntStream.range(0, kinds.length)
            .filter(item -> scatters[labels.get(item)] > 0 && shard.data().weight(item) > 0)
            .mapToObj(item -> new Misfit(kinds[item], misfits[item])),
        count);
  }

  private static Misfit[] worst(Stream<Misfit> all, int count) {
    Set<Long> seen = new HashSet<>();
    return all.sorted(Comparator.comparingDouble(row -> -row.misfit))
        .filter(row -> seen.add(row.kind))
        .limit(count)
        .toArray(Misfit[]::new);
  }

  private static long[] kinds(Shard<Points> shard, Labels labels) {
    return IntStream.range(0, shard.rows())
        .filter(row -> shard.rowStarts[row] < shard.rowStarts[row + 1])
        .mapToLong(
            row -> (long) shard.signatures[row] << Integer.SIZE | labels.get(shard.rowStarts[row]))
        .toArray();
  }
}
