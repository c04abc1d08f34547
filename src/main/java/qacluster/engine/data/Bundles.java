package qacluster.engine.data;

import java.io.Serializable;
import java.util.stream.IntStream;
import qacluster.table.RowRanges;

/**
 * How shards lie in partitions. Each holds a <em>bundle</em> of consecutive shards, so that tiny
 * shards cost Spark no more than large ones. Bundles have no effect on the labels.
 *
 * @param size the shards in each bundle but the last; a power of 2
 */
public record Bundles(long rows, int shards, int size) implements Serializable {
  /** Of a bundle that has several shards. */
  private static final long MAX_BYTES = 32 << 20;

  /** Each has at most {@code limit} shards. */
  public static Bundles of(DatasetStats data, int shards, int limit) {
    long fitting = MAX_BYTES * shards / Math.max(1, data.bytes());
    return new Bundles(
        data.rows(), shards, Integer.highestOneBit((int) Math.max(1, Math.min(limit, fitting))));
  }

  public int count() {
    return (shards + size - 1) / size;
  }

  /** Also of the bundle after the last. */
  public int firstShard(int bundle) {
    return Math.min(shards, bundle * size);
  }

  /** Also of the shard after the last. */
  long firstRow(int shard) {
    return RowRanges.startOfEven(rows, shards, shard);
  }

  /** As {@link RowRanges} takes them. */
  public long[] bounds() {
    return IntStream.rangeClosed(0, count()).mapToLong(end -> firstRow(firstShard(end))).toArray();
  }
}
