package qacluster.engine.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.anneal.RandomStreams;

/**
 * Rows of an RDD, numbered in its order.
 *
 * @param <R> the rows
 * @param <D> the layout of the data
 */
public final class RowSource<R, D> implements Source<D> {
  /** The most that one task sends the driver; half of Kryo's default buffer limit. */
  private static final long RESULT_BYTES = 32 << 20;

  private final JavaRDD<R> rows;
  private final Function<R, ParsedRow> parser;
  private final DataLayout<D> layout;
  private final int k;
  private final long[] firstRows;
  private final DatasetStats stats;

  /**
   * Reads the rows once. The parser's UserError for the first bad row is thrown here, with that
   * row's number.
   */
  public RowSource(JavaRDD<R> rows, Function<R, ParsedRow> parser, DataLayout<D> layout, int k) {
    this.rows = rows;
    this.parser = parser;
    this.layout = layout;
    this.k = k;
    List<PartitionCheck> checks =
        Jobs.perPartition(rows, "Survey the rows", (index, some) -> inspect(some, parser, layout));
    firstRows = new long[checks.size()];
    DatasetStats total = DatasetStats.EMPTY;
    for (int partition = 0; partition < firstRows.length; partition++) {
      PartitionCheck check = checks.get(partition);
      firstRows[partition] = total.rows();
      if (clash(check.good.width(), total.width())) {
        throw badRow(
            total.rows() + check.firstSized, otherWidth(check.good.width(), total.width()));
      }
      total = total.followedBy(check.good);
      if (check.fault != null) {
        throw badRow(total.rows(), check.fault);
      }
    }
    stats = total;
  }

  private RowSource(RowSource<R, D> all, RowSample sample) {
    long[] starts = all.firstRows;
    rows =
        all.rows.mapPartitionsWithIndex(
            (partition, some) -> {
              AtomicLong next = new AtomicLong(starts[partition]);
              return LazyIterators.filter(some, row -> sample.holds(next.getAndIncrement()));
            },
            false);
    parser = all.parser;
    layout = all.layout;
    k = all.k;
    firstRows = Arrays.stream(starts).map(sample::before).toArray();
    stats = all.stats.sampled(sample.step());
  }

  @Override
  public Source<D> sample(int step, long seed) {
    return new RowSource<>(this, new RowSample(stats.rows(), step, seed));
  }

  /**
   * Uneven rows are drawn in proportion to their weights, so that no heavy one is missed. The
   * weights of those drawn add up to about a {@code step}-th of all.
   */
  @Override
  public D gatherSample(int step) {
    if (step == 1 || stats.weights().areEven()) {
      return Source.super.gatherSample(step);
    }
    long[] starts = firstRows;
    double certain = step * stats.weights().total() / (double) stats.weights().rows();
    JavaRDD<ParsedRow> drawn =
        rows.map(parser)
            .mapPartitionsWithIndex(
                (partition, some) -> {
                  AtomicLong next = new AtomicLong(starts[partition]);
                  return LazyIterators.filter(
                      some,
                      row ->
                          RandomStreams.at(0, next.getAndIncrement()).nextDouble() * certain
                              < row.weight);
                },
                false);
    return new RowSource<>(
            drawn, row -> row.weighing(Math.max(row.weight, certain) / step), layout, k)
        .gather()
        .data();
  }

  /** The rows of a partition up to its first bad one, and what is wrong with that. */
  private record PartitionCheck(DatasetStats good, long firstSized, @Nullable String fault)
      implements Serializable {}

  private static <R> PartitionCheck inspect(
      Iterator<R> rows, Function<R, ParsedRow> parser, DataLayout<?> layout) throws Exception {
    DatasetStats good = DatasetStats.EMPTY;
    long firstSized = 0;
    while (rows.hasNext()) {
      R row = rows.next();
      try {
        ParsedRow entry = parser.call(row);
        if (clash(entry.width, good.width())) {
          return new PartitionCheck(good, firstSized, otherWidth(entry.width, good.width()));
        }
        good = good.followedBy(DatasetStats.of(entry, layout.items(entry)));
        firstSized += good.width() == 0 ? 1 : 0;
      } catch (UserError fault) {
        return new PartitionCheck(good, firstSized, String.valueOf(fault.getMessage()));
      }
    }
    return new PartitionCheck(good, firstSized, null);
  }

  /** A null document has width 0, which suits any other. */
  private static boolean clash(int width, int other) {
    return width != other && width > 0 && other > 0;
  }

  private static String otherWidth(int width, int expected) {
    return "The vector has size "
        + width
        + " but earlier ones have size "
        + expected
        + ". Give all rows one size.";
  }

  private static UserError badRow(long row, String fault) {
    return new UserError("Row " + row + ", counting from 0: " + fault);
  }

  @Override
  public DatasetStats stats() {
    return stats;
  }

  @Override
  public Shard<D> gather() {
    int pieces = (int) (stats.bytes() / RESULT_BYTES + 1);
    List<ParsedRow> all = new ArrayList<>();
    if (pieces == 1) {
      Jobs.perPartition(
              rows.map(parser),
              "Gather the rows",
              (index, some) -> RowBlocks.encode(LazyIterators.toList(some)))
          .forEach(block -> RowBlocks.decode(block, all));
      RowOrder.require(all.size() == stats.rows());
      return Shard.pack(0, all, layout, k);
    }
    // One job for each piece, to stay within the limits on results.
    JavaRDD<byte[]> blocks =
        RowShuffle.of(rows.map(parser), firstRows, stats.rows(), pieces).map(RowBlocks::encode);
    List<List<ParsedRow>> parts =
        Stream.<List<ParsedRow>>generate(ArrayList::new).limit(pieces).toList();
    for (int piece = 0; piece < pieces; piece++) {
      RowBlocks.decode(blocks.collectPartitions(new int[] {piece})[0].get(0), parts.get(piece));
    }
    for (int row = 0; row < stats.rows(); row++) {
      all.add(parts.get(row % pieces).get(row / pieces));
    }
    return Shard.pack(0, all, layout, k);
  }

  @Override
  public JavaRDD<Shard<D>> scatter(int shards) {
    DataLayout<D> packing = layout;
    int clusters = k;
    return RowShuffle.of(rows.map(parser), firstRows, stats.rows(), shards)
        .mapPartitionsWithIndex(
            (shard, own) -> List.of(Shard.pack(shard, own.next(), packing, clusters)).iterator(),
            false);
  }
}
