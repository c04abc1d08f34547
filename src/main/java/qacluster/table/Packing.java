package qacluster.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * One pass that packs rows onto the executors' disks, and what it found on the way.
 *
 * @param <S> the findings
 */
public final class Packing<S extends Serializable> {
  /** Of a partition that is cut anew. One several times as large would hold up the other cores. */
  private static final long MAX_PARTITION_BYTES = 32 << 20;

  private static final int TOLERATED_EXCESS = 4;

  /** A shuffle costs about what it does to read the rows so many times in each later pass. */
  private static final double TOLERATED_READS = 2;

  private final JavaRDD<Block> cached;
  private final Trailer<S> trailer;

  /** Gives one partition's rows to a {@link Packer}. */
  public interface Feed<S> {
    /** Packs or drops a row; false after the last. */
    boolean advance();

    /** Asked for after the last row. */
    S findings();
  }

  /** Begins a partition. */
  public interface Feeder<T, S> extends Serializable {
    Feed<S> open(int partition, Iterator<T> elements, Packer packer);
  }

  /** The pieces of each partition, and the findings of all. */
  private record Trailer<S extends Serializable>(List<List<RowRun>> pieces, S findings)
      implements Serializable {}

  public <T> Packing(
      JavaRDD<T> input, String name, Feeder<T, S> feeder, OrderedReduction.Merger<S> merger) {

    // Memory is left to the shards, which are read far more often.
    cached =
        Jobs.map(
                Jobs.withAPartition(input),
                (partition, elements) -> blocks(partition, elements, feeder))
            .persist(StorageLevel.DISK_ONLY());
    try {
      trailer =
          OrderedReduction.<Block, Trailer<S>>of(
              cached,
              name,
              (partition, blocks) -> trailerOf(blocks),
              (earlier, later) ->
                  new Trailer<>(
                      Stream.concat(earlier.pieces.stream(), later.pieces.stream()).toList(),
                      merger.merge(earlier.findings, later.findings)));
    } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
      release();
      throw failure;
    }
  }

  /** Packs what a step makes of each row. */
  public static PackedTable of(SparkSession spark, JavaRDD<Row> rows, String name, RowStep step) {
    return new Packing<String>(
            rows,
            name,
            (partition, some, packer) ->
                new Feed<String>() {
                  @Override
                  public boolean advance() {
                    boolean more = some.hasNext();
                    if (more) {
                      packer.add(step.change().apply(some.next()));
                    }
                    return more;
                  }

                  @Override
                  public String findings() {
                    return "";
                  }
                },
            (earlier, later) -> earlier)
        .table(spark, step.schema());
  }

  private static <T, S extends Serializable> Iterator<Block> blocks(
      int partition, Iterator<T> elements, Feeder<T, S> feeder) {
    Packer packer = new Packer();
    Feed<S> feed = feeder.open(partition, elements, packer);
    boolean[] ended = {false};
    return LazyIterators.untilNull(
        () -> {
          while (packer.ready.isEmpty() && !ended[0]) {
            ended[0] = !feed.advance();
            if (ended[0]) {
              packer.flush();
              packer.ready.add(
                  new Block(
                      Block.TRAILER,
                      0,
                      new byte[][] {
                        JavaSerde.encode(new Trailer<>(List.of(packer.pieces), feed.findings()))
                      },
                      0,
                      0,
                      0));
            }
          }
          return packer.ready.poll();
        });
  }

  private static <S extends Serializable> Trailer<S> trailerOf(Iterator<Block> blocks) {
    return JavaSerde.decode(
        LazyIterators.only(LazyIterators.filter(blocks, block -> block.piece == Block.TRAILER))
            .columns[0]);
  }

  private Packing(JavaRDD<Block> cached, Trailer<S> trailer) {
    this.cached = cached;
    this.trailer = trailer;
  }

  /** The size of Spark's partitions of files, up to a limit. */
  public static long partitionBytes(SparkSession spark, long most) {
    return Math.min(
        most, JavaUtils.byteStringAsBytes(spark.conf().get("spark.sql.files.maxPartitionBytes")));
  }

  public S findings() {
    return trailer.findings;
  }

  /** The same rows with other findings. */
  public <R extends Serializable> Packing<R> with(R findings) {
    return new Packing<>(cached, new Trailer<>(trailer.pieces, findings));
  }

  /** For a packing that does not become a table. */
  public void release() {
    cached.unpersist(false);
  }

  /** The rows in the order of their pieces. The table takes over the cache. */
  public PackedTable table(SparkSession spark, StructType schema) {
    TableColumns columns = TableColumns.of(schema);
    List<RowRun> given =
        trailer.pieces.stream().flatMap(List::stream).filter(piece -> piece.numbers > 0).toList();
    List<RowRun> sorted = given.stream().sorted(Comparator.comparing(piece -> piece.key)).toList();
    Map<RowRun, long[]> starts = new HashMap<>();
    long[] next = {0, 0};
    for (RowRun piece : sorted) {
      starts.put(piece, next);
      next = new long[] {next[0] + piece.rows, next[1] + piece.numbers};
    }
    List<Layout> layouts = trailer.pieces.stream().map(own -> new Layout(own, starts)).toList();
    JavaRDD<Block> placed = placed(cached, layouts);
    long[] bounds = new long[layouts.size() + 1];
    long[] sizes = new long[layouts.size()];
    Map<RowRun, Integer> homes = new HashMap<>();
    for (int partition = 0; partition < layouts.size(); partition++) {
      bounds[partition + 1] = bounds[partition];
      for (RowRun piece : trailer.pieces.get(partition)) {
        bounds[partition + 1] += piece.rows;
        sizes[partition] += piece.bytes;
        homes.put(piece, partition);
      }
    }
    List<RowRun> filled = sorted.stream().filter(piece -> piece.rows > 0).toList();
    long wanted = partitionBytes(spark, MAX_PARTITION_BYTES);
    boolean small = Arrays.stream(sizes).allMatch(size -> size <= TOLERATED_EXCESS * wanted);
    if (small && sorted.equals(given)) {
      return new PackedTable(spark, columns, placed, bounds, filled, this::release);
    }
    long bytes = Arrays.stream(sizes).sum();
    int[] order = filled.stream().mapToInt(homes::get).toArray();
    if (small
        && bytes > wanted
        && Arrays.stream(order).mapToLong(home -> sizes[home]).sum()
            <= TOLERATED_READS * (double) bytes) {
      return byPiece(spark, columns, placed, order, filled);
    }
    return cutAnew(
        spark, columns, placed, RowRanges.even(next[0], (int) (bytes / wanted + 1)), filled);
  }

  /** Where one partition's blocks belong in the table, and how they read when they were packed. */
  private static final class Layout implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The first row and the first number of each piece. */
    private final long[][] starts;

    private final int[] checksums;

    Layout(List<RowRun> pieces, Map<RowRun, long[]> allStarts) {
      starts = pieces.stream().map(allStarts::get).toArray(long[][]::new);
      checksums =
          pieces.stream().flatMap(piece -> piece.checksums.stream()).mapToInt(sum -> sum).toArray();
    }

    /** A lost partition is read again, and a join or a changed file may then give other rows. */
    Iterator<Block> place(Iterator<Block> blocks) {
      PrimitiveIterator.OfInt expected = Arrays.stream(checksums).iterator();
      return LazyIterators.map(
          LazyIterators.filter(blocks, block -> block.piece != Block.TRAILER),
          block -> {
            RowOrder.require(expected.hasNext() && expected.nextInt() == block.checksum);
            long[] start = starts[block.piece];
            return new Block(
                0, block.size, block.columns, start[0] + block.firstRow, start[1], block.checksum);
          });
    }
  }

  private static JavaRDD<Block> placed(JavaRDD<Block> blocks, List<Layout> layouts) {
    return Jobs.zip(
        blocks,
        JavaSparkContext.fromSparkContext(blocks.context()).parallelize(layouts, layouts.size()),
        (some, layout) -> layout.next().place(some));
  }

  /** Each piece becomes a partition, which reads the one that it was packed in. */
  private PackedTable byPiece(
      SparkSession spark,
      TableColumns columns,
      JavaRDD<Block> placed,
      int[] homes,
      List<RowRun> filled) {
    long[] bounds = new long[filled.size() + 1];
    Arrays.setAll(bounds, end -> end == 0 ? 0 : bounds[end - 1] + filled.get(end - 1).rows);
    JavaRDD<Block> own =
        Jobs.map(
            PartitionGroups.of(
                placed,
                IntStream.of(homes)
                    .mapToObj(home -> new PartitionGroups.Group(new int[] {home}, null))
                    .toList()),
            (piece, some) ->
                LazyIterators.filter(
                    some,
                    block ->
                        block.firstRow >= bounds[piece] && block.firstRow < bounds[piece + 1]));
    return new PackedTable(spark, columns, own, bounds, filled, this::release);
  }

  /**
   * Whole blocks are shuffled, and one on a border goes to both sides. The shuffle replaces the
   * cache.
   */
  private PackedTable cutAnew(
      SparkSession spark,
      TableColumns columns,
      JavaRDD<Block> placed,
      long[] bounds,
      List<RowRun> filled) {
    int rowBits = 40;
    JavaRDD<Block> sorted =
        placed
            .flatMapToPair(
                block ->
                    RowRanges.overlapping(bounds, block.firstRow, block.endRow())
                        .mapToObj(
                            part -> new Tuple2<>((long) part << rowBits | block.firstRow, block))
                        .iterator())
            .repartitionAndSortWithinPartitions(new HighBitsPartitioner(bounds.length - 1, rowBits))
            .values();
    try {
      Jobs.named(sorted.context(), "Put the rows in order", () -> sorted.take(1));
    } finally {
      release();
    }
    return new PackedTable(
        spark, columns, sorted, bounds, filled, () -> sorted.rdd().cleanShuffleDependencies(false));
  }
}
