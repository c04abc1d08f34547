package qacluster.engine.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The final labels of all rows, and their way back to the rows that they belong to. */
public final class Labelling {
  private static final int SHARD_BITS = 32;

  private final long rows;
  private final int shards;
  private final long[] sizes;
  private final @Nullable ShardAssignments whole;
  private final @Nullable JavaRDD<ShardAssignments> sharded;

  private Labelling(
      int shards,
      long[] sizes,
      @Nullable ShardAssignments whole,
      @Nullable JavaRDD<ShardAssignments> sharded) {
    this.rows = Arrays.stream(sizes).sum();
    this.shards = shards;
    this.sizes = sizes;
    this.whole = whole;
    this.sharded = sharded;
  }

  public static Labelling of(ShardAssignments whole) {
    return new Labelling(1, whole.sizes(), whole, null);
  }

  /** Computes the RDD, which has one element per shard. */
  public static Labelling of(JavaRDD<ShardAssignments> sharded) {
    List<long[]> parts =
        Jobs.perPartition(sharded, "Count the clusters", (shard, one) -> one.next().sizes());
    long[] sizes = new long[parts.get(0).length];
    Arrays.setAll(sizes, c -> parts.stream().mapToLong(part -> part[c]).sum());
    return new Labelling(parts.size(), sizes, null, sharded);
  }

  /** Rows in each cluster. */
  public long[] sizes() {
    return Arrays.copyOf(sizes, sizes.length - 1);
  }

  /** Rows in no cluster. */
  public long setAside() {
    return sizes[sizes.length - 1];
  }

  /** The labels of an unsharded fit. */
  public ShardAssignments whole() {
    return Objects.requireNonNull(whole, "The fit was sharded");
  }

  /** Makes a result from a row and its labels. */
  public interface Joiner<R, T> extends Serializable {
    ParsedRow parse(R row);

    T join(R row, ParsedRow entry, ShardAssignments.RowAssignment assignment);
  }

  /**
   * Pairs the rows that were fitted with their labels. Only labels move; the rows stay in place.
   */
  public <R, T> JavaRDD<T> join(JavaRDD<R> input, Joiner<R, T> joiner) {
    List<Long> counts =
        Jobs.perPartition(input, "Count the rows", (partition, some) -> count(some));
    long[] bounds = new long[counts.size() + 1];
    for (int partition = 0; partition < counts.size(); partition++) {
      bounds[partition + 1] = bounds[partition] + counts.get(partition);
    }
    RowOrder.require(bounds[counts.size()] == rows);
    int shardCount = shards;
    return input.zipPartitions(
        piecesByPartition(JavaSparkContext.fromSparkContext(input.context()), bounds),
        (some, pieces) -> joinPartition(some, pieces, bounds, shardCount, joiner));
  }

  private static long count(Iterator<?> elements) {
    long count = 0;
    for (; elements.hasNext(); elements.next()) {
      count++;
    }
    return count;
  }

  /** For each input partition, its part of every shard, keyed by both and in shard order. */
  private JavaPairRDD<Long, ShardAssignments> piecesByPartition(
      JavaSparkContext context, long[] bounds) {
    int partitions = bounds.length - 1;
    int shardCount = shards;
    if (sharded == null) {
      return context.parallelizePairs(cut(whole(), bounds, 1), partitions);
    }
    return sharded
        .flatMapToPair(assignments -> cut(assignments, bounds, shardCount).iterator())
        .repartitionAndSortWithinPartitions(new HighBitsPartitioner(partitions, SHARD_BITS));
  }

  private static List<Tuple2<Long, ShardAssignments>> cut(
      ShardAssignments assignments, long[] bounds, int shards) {
    return IntStream.range(0, bounds.length - 1)
        .mapToObj(
            p ->
                new Tuple2<>(
                    (long) p << SHARD_BITS | assignments.shard(),
                    assignments.within(bounds[p], bounds[p + 1], shards)))
        .toList();
  }

  private static <R, T> Iterator<T> joinPartition(
      Iterator<R> input,
      Iterator<Tuple2<Long, ShardAssignments>> keyed,
      long[] bounds,
      int shards,
      Joiner<R, T> joiner) {
    List<Tuple2<Long, ShardAssignments>> pieces = new ArrayList<>();
    keyed.forEachRemaining(pieces::add);
    long first = bounds[(int) (pieces.get(0)._1() >>> SHARD_BITS)];
    AtomicLong position = new AtomicLong();
    return LazyIterators.map(
        input,
        row -> {
          long local = position.getAndIncrement();
          ShardAssignments piece = pieces.get((int) ((first + local) % shards))._2();
          int index = (int) (local / shards);
          ParsedRow entry = joiner.parse(row);
          RowOrder.require(index < piece.rows() && piece.signature(index) == entry.signature());
          return joiner.join(row, entry, piece.get(index));
        });
  }
}
