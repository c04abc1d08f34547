package qacluster.engine.data;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Sends row r to partition r mod count, in order, in blocks of rows. */
final class RowShuffle {
  /** A row number takes the low bits of a key, and its partition the rest. */
  private static final int ROW_BITS = 40;

  /** Rows that a task holds before it passes them on. */
  private static final long BUFFER_BYTES = 4 << 20;

  private RowShuffle() {}

  /** Each partition of the result has one list. {@code firstRows} numbers those of the input. */
  static JavaRDD<List<ParsedRow>> of(
      JavaRDD<ParsedRow> rows, long[] firstRows, long total, int count) {
    JavaRDD<Tuple2<Long, byte[]>> blocks =
        rows.mapPartitionsWithIndex(
                (partition, some) -> {
                  AtomicLong next = new AtomicLong(firstRows[partition]);
                  return Stream.generate(() -> nextBlocks(some, next, count))
                      .takeWhile(Iterator::hasNext)
                      .iterator();
                },
                false)
            .flatMap(some -> some);
    return JavaPairRDD.fromJavaRDD(blocks)
        .repartitionAndSortWithinPartitions(new HighBitsPartitioner(count, ROW_BITS))
        .mapPartitionsWithIndex(
            (part, sorted) -> {
              List<ParsedRow> own = new ArrayList<>();
              while (sorted.hasNext()) {
                Tuple2<Long, byte[]> block = sorted.next();
                RowOrder.require(block._1() == key((long) own.size() * count + part, count));
                RowBlocks.decode(block._2(), own);
              }
              RowOrder.require(own.size() == (total - part + count - 1) / count);
              return List.of(own).iterator();
            },
            false);
  }

  /** Each block is keyed by its first row. */
  private static Iterator<Tuple2<Long, byte[]>> nextBlocks(
      Iterator<ParsedRow> rows, AtomicLong next, int count) {
    List<ParsedRow> buffer = new ArrayList<>();
    for (long bytes = 0; bytes < BUFFER_BYTES && rows.hasNext(); ) {
      ParsedRow row = rows.next();
      buffer.add(row);
      bytes += RowBlocks.bytes(row);
    }
    long first = next.getAndAdd(buffer.size());
    return IntStream.range(0, Math.min(count, buffer.size()))
        .mapToObj(
            offset ->
                new Tuple2<>(
                    key(first + offset, count),
                    RowBlocks.encode(
                        IntStream.iterate(offset, i -> i < buffer.size(), i -> i + count)
                            .mapToObj(buffer::get)
                            .toList())))
        .iterator();
  }

  private static long key(long row, int count) {
    return (row % count) << ROW_BITS | row;
  }
}
