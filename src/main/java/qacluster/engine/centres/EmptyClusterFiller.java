package qacluster.engine.centres;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.engine.data.Shard;
import qacluster.engine.replicas.SparkReplicas;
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
    int count = empty.length;
    double[] scatters = model.scatters(statistics);
    Misfit[] worst =
        replicas.inspectMisfits(
            slot,
            statistics,
            new double[0],
            (shard, labels, misfits) -> worstOf(shard, labels, misfits, scatters, count),
            (earlier, later) -> worst(Stream.of(earlier, later).flatMap(Stream::of), count));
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
      Shard<Points> shard, Labels labels, float[] misfits, double[] scatters, int count) {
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
        .filter(row -> shard.rowStarts()[row] < shard.rowStarts()[row + 1])
        .mapToLong(
            row ->
                (long) shard.signatures()[row] << Integer.SIZE | labels.get(shard.rowStarts()[row]))
        .toArray();
  }
}
