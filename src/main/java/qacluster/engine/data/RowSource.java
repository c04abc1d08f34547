package qacluster.engine.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import scala.Tuple2;

/**
 * Rows of an RDD, numbered in its order.
 *
 * @param <R> the rows
 * @param <D> the layout of the data
 */
public final class RowSource<R, D> implements Source<D> {
  /** The most that one task sends the driver; half of Kryo's default buffer limit. */
  private static final long RESULT_BYTES = 32 << 20;

  /** A row number takes the low bits of a key, and its shard the rest. */
  private static final int ROW_BITS = 40;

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
    if (pieces == 1) {
      List<ParsedRow> entries = new ArrayList<>();
      Jobs.perPartition(rows.map(parser), "Gather the rows", (index, some) -> toArray(some))
          .forEach(some -> entries.addAll(Arrays.asList(some)));
      RowOrder.require(entries.size() == stats.rows());
      return Shard.pack(0, entries, layout, k);
    }
    // One job for each piece, to stay within the limits on results.
    JavaRDD<ParsedRow[]> parts = partitionInto(pieces);
    ParsedRow[] entries = new ParsedRow[Math.toIntExact(stats.rows())];
    for (int piece = 0; piece < pieces; piece++) {
      ParsedRow[] some = parts.collectPartitions(new int[] {piece})[0].get(0);
      for (int i = 0; i < some.length; i++) {
        entries[i * pieces + piece] = some[i];
      }
    }
    return Shard.pack(0, Arrays.asList(entries), layout, k);
  }

  private static ParsedRow[] toArray(Iterator<ParsedRow> entries) {
    List<ParsedRow> list = new ArrayList<>();
    entries.forEachRemaining(list::add);
    return list.toArray(ParsedRow[]::new);
  }

  @Override
  public JavaRDD<Shard<D>> scatter(int shards) {
    DataLayout<D> packing = layout;
    int clusters = k;
    return partitionInto(shards)
        .mapPartitionsWithIndex(
            (shard, parts) ->
                List.of(Shard.pack(shard, Arrays.asList(parts.next()), packing, clusters))
                    .iterator(),
            false);
  }

  /** Row r goes to partition r mod count, in order. */
  private JavaRDD<ParsedRow[]> partitionInto(int count) {
    long[] starts = firstRows;
    long total = stats.rows();
    JavaRDD<Tuple2<Long, ParsedRow>> keyed =
        rows.map(parser)
            .mapPartitionsWithIndex(
                (partition, entries) -> {
                  AtomicLong next = new AtomicLong(starts[partition]);
                  return LazyIterators.map(
                      entries, entry -> new Tuple2<>(key(next.getAndIncrement(), count), entry));
                },
                false);
    return JavaPairRDD.fromJavaRDD(keyed)
        .repartitionAndSortWithinPartitions(new HighBitsPartitioner(count, ROW_BITS))
        .mapPartitionsWithIndex(
            (part, parts) -> {
              ParsedRow[] entries =
                  new ParsedRow[Math.toIntExact((total - part + count - 1) / count)];
              for (int i = 0; i < entries.length; i++) {
                RowOrder.require(parts.hasNext());
                Tuple2<Long, ParsedRow> row = parts.next();
                RowOrder.require(row._1() == key((long) i * count + part, count));
                entries[i] = row._2();
              }
              RowOrder.require(!parts.hasNext());
              return List.<ParsedRow[]>of(entries).iterator();
            },
            false);
  }

  private static long key(long row, int count) {
    return (row % count) << ROW_BITS | row;
  }
}
