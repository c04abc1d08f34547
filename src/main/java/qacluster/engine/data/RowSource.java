package qacluster.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.PackedTable;
import qacluster.table.RowRanges;
import qacluster.table.RowSample;

/**
 * The rows of a packed table, or a sample of them.
 *
 * @param <D> the layout of the data
 */
public final class RowSource<D> implements Source<D> {
  /** The most that one job sends the driver; half of Kryo's default buffer limit. */
  private static final long RESULT_BYTES = 32 << 20;

  private final ParsedRows rows;
  private final DatasetStats stats;
  private final ShardCodec<D> codec;
  private final RowSample sample;

  /** The table's rows again, where a few are found without reading all. */
  private final @Nullable Supplier<JavaRDD<Shard<D>>> cached;

  /** {@code stats} are those of {@link ParsedRows#survey}. */
  public RowSource(ParsedRows rows, DatasetStats stats, DataLayout<D> layout, int k) {
    this(
        rows,
        stats,
        new ShardCodec<>(layout, stats.width(), k),
        new RowSample(stats.rows(), 1, 0),
        null);
  }

  private RowSource(
      ParsedRows rows,
      DatasetStats stats,
      ShardCodec<D> codec,
      RowSample sample,
      @Nullable Supplier<JavaRDD<Shard<D>>> cached) {
    this.rows = rows;
    this.stats = stats;
    this.codec = codec;
    this.sample = sample;
    this.cached = cached;
  }

  /** The same rows, once what {@link #scatter} gave is cached. */
  public RowSource<D> cachedIn(Supplier<JavaRDD<Shard<D>>> shards) {
    return new RowSource<>(rows, stats, codec, sample, shards);
  }

  /** One row from each {@code step}. */
  public RowSource<D> sample(int step, long seed) {
    return new RowSource<>(
        rows, stats.sampled(step), codec, new RowSample(stats.rows(), step, seed), cached);
  }

  @Override
  public DatasetStats stats() {
    return stats;
  }

  /** One bundle in each partition. The driver sees none of it. */
  public JavaRDD<Shard<D>> scatter(Bundles bundles) {
    ShardCodec<D> shipped = codec;
    return Jobs.map(
        rows.of(ranges(bundles.bounds()), sample),
        (bundle, own) ->
            LazyIterators.map(
                IntStream.range(bundles.firstShard(bundle), bundles.firstShard(bundle + 1))
                    .iterator(),
                shard -> {
                  long first = bundles.firstRow(shard);
                  return shipped.pack(
                      shard, first, own, Math.toIntExact(bundles.firstRow(shard + 1) - first));
                }));
  }

  @Override
  public Shard<D> gather() {
    return joined(collect(select(sample, 1), 1));
  }

  /** At least so many items on the driver, if there are that many. */
  public Shard<D> gatherItems(long wanted) {
    return gatherSample((int) Math.max(1, Math.min(stats.items() / wanted, stats.rows())));
  }

  /**
   * One row in {@code step}, the same for every seed of a fit. The weights of those drawn add up to
   * about a {@code step}-th of all.
   */
  public Shard<D> gatherSample(int step) {
    if (step == 1 || stats.weights().areEven()) {
      return (step == 1 ? this : sample(step, 0)).gather();
    }
    long[] ranges = pieces(step);
    RowSample drawing = new RowSample(stats.rows(), step, 0);
    double certain = step * stats.weights().total() / (double) stats.weights().rows();
    JavaRDD<ParsedRow> drawn =
        Jobs.map(
            rows.of(ranges, row -> true),
            (part, some) -> {
              AtomicLong next = new AtomicLong(ranges[part]);
              return LazyIterators.filter(
                  some, row -> drawing.holds(next.getAndIncrement(), row.weight(), certain));
            });
    return joined(
        collect(drawn.map(row -> row.weighing(Math.max(row.weight(), certain) / step)), step));
  }

  /** The rows with these numbers, which rise. */
  public List<ParsedRow> gatherRows(long[] numbers) {
    int step = RowSample.of(stats.rows(), Math.max(1, numbers.length)).step();
    return unpacked(collect(select(row -> Arrays.binarySearch(numbers, row) >= 0, step), step))
        .toList();
  }

  /** Such rows as data. */
  public Shard<D> pack(List<ParsedRow> some) {
    return codec.pack(0, 0, some.iterator(), some.size());
  }

  /** About one row in {@code step} is wanted. */
  private JavaRDD<ParsedRow> select(PackedTable.RowFilter wanted, int step) {
    ShardCodec<D> shipped = codec;
    JavaRDD<Shard<D>> shards = cached == null ? null : cached.get();
    return shards != null && shards.getNumPartitions() >= jobs(step)
        ? Jobs.map(
            shards,
            (task, some) ->
                LazyIterators.flatMap(some, shard -> shipped.unpack(shard, wanted).iterator()))
        : rows.of(pieces(step), wanted);
  }

  /** So many jobs bring one row in {@code step} to the driver, even if floats become doubles. */
  private int jobs(int step) {
    return (int) (2 * stats.bytes() / step / RESULT_BYTES + 1);
  }

  /** The table's own partitions, unless those would send too much each. */
  private long[] pieces(int step) {
    long[] own = rows.table().bounds();
    return jobs(step) == 1
        ? own
        : ranges(RowRanges.even(stats.rows(), Math.max(own.length - 1, 2 * jobs(step))));
  }

  /** The table's rows that some ranges of these come from. */
  private long[] ranges(long[] own) {
    return Arrays.stream(own).map(sample::stretchOf).toArray();
  }

  private List<Shard<D>> collect(JavaRDD<ParsedRow> some, int step) {
    ShardCodec<D> shipped = codec;
    JavaRDD<Shard<D>> pieces =
        Jobs.map(
            some,
            (index, part) -> {
              List<ParsedRow> own = LazyIterators.toList(part);
              return List.of(shipped.unfinished(0, 0, own.iterator(), own.size())).iterator();
            });
    long[] batches = RowRanges.even(pieces.getNumPartitions(), jobs(step));
    List<Shard<D>> all = new ArrayList<>();
    for (int job = 0; job + 1 < batches.length; job++) {
      int[] partitions = IntStream.range((int) batches[job], (int) batches[job + 1]).toArray();
      Stream.of(
              Jobs.named(
                  some.context(), "Gather the rows", () -> pieces.collectPartitions(partitions)))
          .forEach(all::addAll);
    }
    return all;
  }

  private Stream<ParsedRow> unpacked(List<Shard<D>> pieces) {
    return pieces.stream().flatMap(piece -> codec.unpack(piece, row -> true));
  }

  private Shard<D> joined(List<Shard<D>> pieces) {
    return codec.pack(
        0, 0, unpacked(pieces).iterator(), pieces.stream().mapToInt(Shard::rows).sum());
  }
}
