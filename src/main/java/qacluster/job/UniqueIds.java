package qacluster.job;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.spark.api.java.JavaRDD;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.table.PackedTable;
import scala.Tuple2;

/** Refuses ids that repeat, by which a join would give rows the clusters of others. */
final class UniqueIds {
  private static final long HASHES_PER_TASK = 4_000_000;

  private UniqueIds() {}

  /** The ids are the first column of the {@code rows}. */
  static void require(Input input, PackedTable rows, String source) {
    if (!input.ownIds() || rows.isFirstColumnRising() || !someHashRepeats(rows)) {
      return;
    }
    JavaRDD<String> repeated =
        rows.rows(Input.ID)
            .mapToPair(row -> new Tuple2<>(row.get(0).toString(), false))
            .reduceByKey((first, second) -> true)
            .filter(Tuple2::_2)
            .keys();
    long count = repeated.count();
    if (count > 0) {
      String column = Objects.requireNonNullElse(input.roles().id(), Input.ID);
      throw new UserError(
          Messages.format(
              "%s: %s more than once in the column %s, such as %s, so the result could not be joined by id. Name another --id-column, or number the rows with --ignore-columns '%s'.",
              source,
              Messages.count(count, "id") + (count == 1 ? " occurs" : " occur"),
              Messages.quote(column),
              Messages.quote(
                  repeated.reduce((first, second) -> first.compareTo(second) < 0 ? first : second)),
              column));
    }
  }

  /**
   * Hashes travel as a few arrays for each partition, which is far quicker than a pair for each id.
   */
  private static boolean someHashRepeats(PackedTable rows) {
    int buckets = (int) (rows.count() / HASHES_PER_TASK + 1);
    return rows.rows(Input.ID)
            .mapPartitionsToPair(
                ids -> {
                  List<LongStream.Builder> hashes =
                      Stream.generate(LongStream::builder).limit(buckets).toList();
                  ids.forEachRemaining(
                      row -> {
                        long hash =
                            MurmurHash3.hash128x64(
                                row.get(0).toString().getBytes(StandardCharsets.UTF_8))[0];
                        hashes.get(Math.floorMod(hash, buckets)).add(hash);
                      });
                  return IntStream.range(0, buckets)
                      .mapToObj(
                          bucket -> new Tuple2<>(bucket, hashes.get(bucket).build().toArray()))
                      .iterator();
                })
            .groupByKey(buckets)
            .values()
            .filter(
                parts -> {
                  long[] all =
                      StreamSupport.stream(parts.spliterator(), false)
                          .flatMapToLong(Arrays::stream)
                          .sorted()
                          .toArray();
                  return IntStream.range(1, all.length).anyMatch(i -> all[i] == all[i - 1]);
                })
            .count()
        > 0;
  }
}
