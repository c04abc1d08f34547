package qacluster.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import qacluster.RandomStreams;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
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
  private final DataLayout<D> layout;
  private final int k;
  private final DatasetStats stats;
  private final RowSample sample;

  /** {@code stats} are those of {@link ParsedRows#survey}. */
  public RowSource(ParsedRows rows, DatasetStats stats, DataLayout<D> layout, int k) {
    this(rows, stats, layout, k, new RowSample(stats.rows(), 1, 0));
  }

  private RowSource(
      ParsedRows rows, DatasetStats stats, DataLayout<D> layout, int k, RowSample sample) {
    this.rows = rows;
    this.stats = stats;
    this.layout = layout;
    this.k = k;
    this.sample = sample;
  }

  @Override
  public Source<D> sample(int step, long seed) {
    return new RowSource<>(
        rows, stats.sampled(step), layout, k, new RowSample(stats.rows(), step, seed));
  }

  @Override
  public DatasetStats stats() {
    return stats;
  }

  @Override
  public Shard<D> gather() {
    return pack(collect(rows.of(ranges(pieces(1)), sample::holds), 1));
  }

  /**
   * Uneven rows are drawn in proportion to their weights, so that no heavy one is missed. The
   * weights of those drawn add up to about a {@code step}-th of all.
   */
  @Override
  public Shard<D> gatherSample(int step) {
    if (step == 1 || stats.weights().areEven()) {
      return Source.super.gatherSample(step);
    }
    long[] ranges = ranges(pieces(step));
    double certain = step * stats.weights().total() / (double) stats.weights().rows();
    JavaRDD<ParsedRow> drawn =
        Jobs.map(
            rows.of(ranges, row -> true),
            (part, some) -> {
              AtomicLong next = new AtomicLong(ranges[part]);
              return LazyIterators.filter(
                  some,
                  row ->
                      RandomStreams.at(0, next.getAndIncrement()).nextDouble() * certain
                          < row.weight);
            });
    return pack(
        collect(drawn.map(row -> row.weighing(Math.max(row.weight, certain) / step)), step));
  }

  @Override
  public List<ParsedRow> gatherRows(long[] numbers) {
    int step =
        (int) Math.min(Integer.MAX_VALUE, Math.max(1, stats.rows() / Math.max(1, numbers.length)));
    return collect(
        rows.of(ranges(pieces(step)), row -> Arrays.binarySearch(numbers, row) >= 0), step);
  }

  @Override
  public Shard<D> pack(List<ParsedRow> entries) {
    return Shard.pack(0, 0, entries, layout, k);
  }

  /** So many jobs bring one row in {@code step} to the driver, where every number is a double. */
  private int jobs(int step) {
    return (int) (2 * stats.bytes() / step / RESULT_BYTES + 1);
  }

  /** The table's own partitions, unless those would send too much each. */
  private int pieces(int step) {
    return jobs(step) == 1 ? 0 : Math.max(rows.table().bounds().length - 1, 2 * jobs(step));
  }

  /** The table's rows that so many even parts of these come from; for 0, its own partitions. */
  private long[] ranges(int parts) {
    return parts == 0
        ? rows.table().bounds()
        : Arrays.stream(RowRanges.even(stats.rows(), parts)).map(sample::stretchOf).toArray();
  }

  private List<ParsedRow> collect(JavaRDD<ParsedRow> some, int step) {
    JavaRDD<byte[]> blocks =
        Jobs.map(
            some,
            (index, part) -> List.of(RowBlocks.encode(LazyIterators.toList(part))).iterator());
    long[] batches = RowRanges.even(blocks.getNumPartitions(), jobs(step));
    List<ParsedRow> all = new ArrayList<>();
    for (int job = 0; job + 1 < batches.length; job++) {
      int[] partitions = IntStream.range((int) batches[job], (int) batches[job + 1]).toArray();
      for (List<byte[]> block :
          Jobs.named(
              some.context(), "Gather the rows", () -> blocks.collectPartitions(partitions))) {
        RowBlocks.decode(block.get(0), all);
      }
    }
    return all;
  }

  @Override
  public JavaRDD<Shard<D>> scatter(int shards) {
    DataLayout<D> packing = layout;
    int clusters = k;
    long[] bounds = RowRanges.even(stats.rows(), shards);
    return Jobs.map(
        rows.of(ranges(shards), sample::holds),
        (shard, own) ->
            List.of(Shard.pack(shard, bounds[shard], LazyIterators.toList(own), packing, clusters))
                .iterator());
  }
}
