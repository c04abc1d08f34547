package qacluster.engine.labels;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.OrderedReduction;
import qacluster.table.PairwiseSum;
import qacluster.table.RowOrder;
import qacluster.table.RowRanges;

/** The final labels of all rows, and their way back to the rows that they belong to. */
public final class Labelling {

  private final long rows;

  /** Of the partitions of sharded labels. */
  private final long[] labelBounds;

  private final long[] sizes;
  private final @Nullable ShardAssignments whole;
  private final @Nullable JavaRDD<ShardAssignments> sharded;

  /** The number of each label of the search; empty while they are the same. */
  private int[] numbers = {};

  private Labelling(
      long[] labelBounds,
      long[] sizes,
      @Nullable ShardAssignments whole,
      @Nullable JavaRDD<ShardAssignments> sharded) {
    this.rows = Arrays.stream(sizes).sum();
    this.labelBounds = labelBounds;
    this.sizes = sizes;
    this.whole = whole;
    this.sharded = sharded;
  }

  public static Labelling of(ShardAssignments whole) {
    return new Labelling(new long[0], whole.sizes(), whole, null);
  }

  /** Computes the RDD, which has one element per shard, in partitions with these bounds. */
  public static Labelling of(JavaRDD<ShardAssignments> sharded, long[] bounds) {
    OrderedReduction.Merger<long[]> add =
        (earlier, later) -> {
          Arrays.setAll(earlier, c -> earlier[c] + later[c]);
          return earlier;
        };
    long[] sizes =
        OrderedReduction.of(
            sharded,
            "Count the clusters",
            (bundle, some) -> PairwiseSum.of(LazyIterators.map(some, ShardAssignments::sizes), add),
            add);
    return new Labelling(bounds, sizes, null, sharded);
  }

  /** The same labels where cluster i is this one's {@code sources[i]}, or is empty for −1. */
  public Labelling renumbered(int[] sources) {
    long[] moved = Arrays.stream(sources).mapToLong(c -> c < 0 ? 0 : sizes[c]).toArray();
    Labelling renumbered =
        new Labelling(labelBounds, ArrayUtils.add(moved, setAside()), whole, sharded);
    int[] places = numbersOf(sources, sizes.length - 1);
    renumbered.numbers =
        numbers.length == 0 ? places : Arrays.stream(numbers).map(c -> places[c]).toArray();
    return renumbered;
  }

  /** For each of so many labels, its place among the sources. */
  public static int[] numbersOf(int[] sources, int labels) {
    int[] numbers = new int[labels];
    IntStream.range(0, sources.length)
        .filter(i -> sources[i] >= 0)
        .forEach(i -> numbers[sources[i]] = i);
    return numbers;
  }

  /** Rows in each cluster. */
  public long[] sizes() {
    return Arrays.copyOf(sizes, sizes.length - 1);
  }

  /** Rows in no cluster. */
  public long setAside() {
    return sizes[sizes.length - 1];
  }

  /** The labels of an unsharded fit, as the search numbered them. */
  public ShardAssignments whole() {
    return Objects.requireNonNull(whole, "The fit was sharded");
  }

  /** Makes a result from a row and its labels. */
  public interface Joiner<T> extends Serializable {
    T join(Row row, ShardAssignments.RowAssignment assignment);
  }

  /**
   * Pairs the rows that were fitted with their labels, by their places. Each partition reads the
   * labels of the shards that it overlaps; nothing is shuffled.
   *
   * @param bounds of the input's partitions
   */
  public <T> JavaRDD<T> zip(JavaRDD<Row> input, long[] bounds, Joiner<T> joiner) {
    RowOrder.require(bounds[bounds.length - 1] == rows);
    JavaRDD<ShardAssignments> labels =
        sharded != null
            ? RowRanges.regroup(sharded, labelBounds, bounds)
            : JavaSparkContext.fromSparkContext(input.context())
                .parallelize(
                    IntStream.range(1, bounds.length)
                        .mapToObj(end -> whole().within(bounds[end - 1], bounds[end]))
                        .toList(),
                    bounds.length - 1);
    int[] names = numbers;
    return Jobs.zip(
        input,
        Jobs.map(
            labels, (partition, own) -> assignments(own, bounds[partition], bounds[partition + 1])),
        (some, own) ->
            LazyIterators.map(
                some,
                row -> {
                  RowOrder.require(own.hasNext());
                  return joiner.join(
                      row, names.length == 0 ? own.next() : own.next().renamed(names));
                }));
  }

  /** For rows whose partitions have yet to be counted. */
  public static long[] boundsOf(JavaRDD<Row> input) {
    List<Long> counts =
        Jobs.perPartition(input, "Count the rows", (partition, some) -> LazyIterators.count(some));
    long[] bounds = new long[counts.size() + 1];
    Arrays.setAll(bounds, end -> end == 0 ? 0 : bounds[end - 1] + counts.get(end - 1));
    return bounds;
  }

  private static Iterator<ShardAssignments.RowAssignment> assignments(
      Iterator<ShardAssignments> shards, long first, long end) {
    return new Iterator<>() {
      private long row = first;
      private @Nullable ShardAssignments shard;

      @Override
      public boolean hasNext() {
        return row < end;
      }

      @Override
      public ShardAssignments.RowAssignment next() {
        while (shard == null || row >= shard.firstRow() + shard.rows()) {
          shard = shards.next();
        }
        return shard.get((int) (row++ - shard.firstRow()));
      }
    };
  }
}
