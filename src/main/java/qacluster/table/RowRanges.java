package qacluster.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Cuts numbered rows anew without a shuffle: each new partition reads the old ones that it
 * overlaps. Ranges are given by their bounds, which are the first row of each and the end of the
 * last.
 */
public final class RowRanges {
  private RowRanges() {}

  /** The bounds of so many ranges, whose sizes differ by a row at most. */
  public static long[] even(long rows, int count) {
    return IntStream.rangeClosed(0, count)
        .mapToLong(part -> startOfEven(rows, count, part))
        .toArray();
  }

  /** One of those bounds. */
  public static long startOfEven(long rows, int count, int part) {
    return part * (rows / count) + Math.min(part, rows % count);
  }

  /** The ranges that have any of the rows from {@code first} to before {@code end}. */
  public static IntStream overlapping(long[] bounds, long first, long end) {
    return first >= end
        ? IntStream.empty()
        : IntStream.rangeClosed(rangeOf(bounds, first), rangeOf(bounds, end - 1))
            .filter(part -> bounds[part] < bounds[part + 1]);
  }

  private static int rangeOf(long[] bounds, long row) {
    int low = 0;
    for (int high = bounds.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (bounds[middle] <= row) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Partition i gets all elements of the partitions that overlap the i-th of the new ranges. */
  public static <T> JavaRDD<T> regroup(JavaRDD<T> rdd, long[] from, long[] to) {
    return Arrays.equals(from, to)
        ? rdd
        : PartitionGroups.of(
            rdd,
            IntStream.range(1, to.length)
                .mapToObj(end -> overlapping(from, to[end - 1], to[end]).toArray())
                .map(members -> new PartitionGroups.Group(members, null))
                .toList());
  }
}
