package qacluster.engine.sharded;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import qacluster.anneal.sweep.PassCounts;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * One replica's statistics and the counts of its last pass, on one shard or on all, as they travel.
 * Counts are mostly 0, so only the others are kept, as gaps and values of variable length.
 */
final class CompressedStatistics implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MORE = 0x80;

  final PassCounts lastPass;
  final String kernel;
  private final int cells;
  private final byte[] counts;
  private final double[] sums;

  CompressedStatistics(Statistics statistics, PassCounts lastPass, String kernel) {
    this.lastPass = lastPass;
    this.kernel = kernel;
    cells = statistics.counts().length;
    counts = pack(statistics.counts());
    sums = statistics.sums();
  }

  /** Merges the shards' parts, which come in shard order. */
  static CompressedStatistics merge(Iterator<CompressedStatistics> parts, Objective<?> objective) {
    CompressedStatistics first = parts.next();
    Statistics total = first.unpack();
    PassCounts lastPass = first.lastPass;
    String kernel = first.kernel;
    while (parts.hasNext()) {
      CompressedStatistics part = parts.next();
      part.addCountsTo(total.counts());
      objective.mergeSums(total.sums(), part.sums);
      lastPass = lastPass.plus(part.lastPass);
      kernel = part.kernel.compareTo(kernel) < 0 ? part.kernel : kernel;
    }
    return new CompressedStatistics(total, lastPass, kernel);
  }

  /** A copy that a sweep may change. */
  Statistics unpack() {
    int[] unpacked = new int[cells];
    addCountsTo(unpacked);
    return new Statistics(unpacked, sums.clone());
  }

  private void addCountsTo(int[] total) {
    ByteBuffer buffer = ByteBuffer.wrap(counts);
    for (int cell = 0; buffer.hasRemaining(); ) {
      cell += readNumber(buffer);
      total[cell] = Math.addExact(total[cell], readNumber(buffer));
    }
  }

  private static byte[] pack(int[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 12);
    for (int cell = 0, last = 0; cell < values.length; cell++) {
      if (values[cell] != 0) {
        if (buffer.remaining() < 2 * (Integer.BYTES + 1)) {
          buffer = ByteBuffer.allocate(2 * buffer.capacity()).put(buffer.flip());
        }
        writeNumber(buffer, cell - last);
        writeNumber(buffer, values[cell]);
        last = cell;
      }
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private static void writeNumber(ByteBuffer buffer, int number) {
    int rest = number;
    for (; rest >= MORE; rest >>>= 7) {
      buffer.put((byte) (rest | MORE));
    }
    buffer.put((byte) rest);
  }

  private static int readNumber(ByteBuffer buffer) {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      int next = buffer.get();
      number |= (next & (MORE - 1)) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
