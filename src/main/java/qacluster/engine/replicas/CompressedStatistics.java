package qacluster.engine.replicas;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qacluster.model.Statistics;

/**
 * Statistics as they travel, or a change of their counts. Counts are mostly 0, so only the others
 * are kept, as gaps and signed values of variable length. So are the sums of a change.
 */
public final class CompressedStatistics implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MORE = 0x80;

  /** Cells that are searched at a time. */
  private static final int CHUNK = 1024;

  /** Sums with fewer zeros travel as they are, which saves copying them. */
  private static final double MAX_SPARSE = 0.8;

  private final int cells;
  private final byte[] counts;

  /**
   * Which of so many sums are not 0, and their values; or no bits and all values, if most are not.
   */
  private final long[] filled;

  private final int length;
  private final double[] sums;

  /** Saves the shards of one executor from each unpacking the same counts. */
  private transient @Nullable SoftReference<int[]> unpacked;

  public CompressedStatistics(Statistics statistics) {
    this(statistics, new int[0]);
  }

  /** The counts less those of {@code base}, if it has any. The sums stay as they are. */
  public CompressedStatistics(Statistics statistics, int[] base) {
    cells = statistics.counts().length;
    counts = pack(statistics.counts(), base);
    double[] all = statistics.sums();
    length = all.length;
    long[] bits = new long[(length + Long.SIZE - 1) / Long.SIZE];
    int count = 0;
    for (int at = 0; at < length; at++) {
      if (all[at] != 0) {
        bits[at / Long.SIZE] |= 1L << at;
        count++;
      }
    }
    boolean sparse = count < MAX_SPARSE * length;
    filled = sparse ? bits : new long[0];
    sums = sparse ? new double[count] : all;
    for (int word = 0, next = 0; word < filled.length; word++) {
      for (long rest = filled[word]; rest != 0; rest &= rest - 1) {
        sums[next++] = all[word * Long.SIZE + Long.numberOfTrailingZeros(rest)];
      }
    }
  }

  private CompressedStatistics(Wire wire) {
    cells = wire.cells;
    counts = wire.counts;
    filled = wire.filled;
    length = wire.length;
    sums = new double[wire.sums.length / Double.BYTES];
    ByteBuffer.wrap(wire.sums).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(sums);
  }

  /**
   * Java's serialization takes doubles apart byte by byte, which at a large k costs more than a
   * sweep.
   */
  private record Wire(int cells, byte[] counts, long[] filled, int length, byte[] sums)
      implements Serializable {
    private Object readResolve() {
      return new CompressedStatistics(this);
    }
  }

  private Object writeReplace() {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * sums.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(sums);
    return new Wire(cells, counts, filled, length, bytes.array());
  }

  /** A copy that a sweep may change. */
  public Statistics unpack() {
    return new Statistics(counts(), sums());
  }

  /** A copy. */
  public int[] counts() {
    int[] all = new int[cells];
    addCountsTo(all);
    return all;
  }

  /** Not to be changed. */
  public synchronized int[] sharedCounts() {
    int[] shared = unpacked == null ? null : unpacked.get();
    if (shared == null) {
      shared = counts();
      unpacked = new SoftReference<>(shared);
    }
    return shared;
  }

  /** Not to be changed. */
  public double[] sharedSums() {
    return sums.length == length ? sums : sums();
  }

  /** Not to be changed. */
  public Statistics shared() {
    return new Statistics(sharedCounts(), sharedSums());
  }

  /** A copy. */
  public double[] sums() {
    if (sums.length == length) {
      return sums.clone();
    }
    double[] all = new double[length];
    addSumsTo(all);
    return all;
  }

  public void addSumsTo(double[] total) {
    if (sums.length == length) {
      for (int at = 0; at < length; at++) {
        total[at] += sums[at];
      }
    }
    for (int word = 0, next = 0; word < filled.length; word++) {
      for (long rest = filled[word]; rest != 0; rest &= rest - 1) {
        total[word * Long.SIZE + Long.numberOfTrailingZeros(rest)] += sums[next++];
      }
    }
  }

  public void addCountsTo(int[] total) {
    ByteBuffer buffer = ByteBuffer.wrap(counts);
    for (int cell = 0; buffer.hasRemaining(); ) {
      cell += readNumber(buffer);
      int zigzag = readNumber(buffer);
      total[cell] = Math.addExact(total[cell], (zigzag >>> 1) ^ -(zigzag & 1));
    }
  }

  private static byte[] pack(int[] values, int[] base) {
    int chunkBytes = 2 * (Integer.BYTES + 1) * Math.min(CHUNK, values.length);
    ByteBuffer buffer = ByteBuffer.allocate(chunkBytes);
    int[] found = new int[Math.min(CHUNK, values.length) + 1];
    boolean relative = base.length > 0;
    for (int first = 0, last = 0; first < values.length; first += CHUNK) {
      // Without a branch, which would be a coin toss.
      int count = 0;
      for (int cell = first, end = Math.min(first + CHUNK, values.length); cell < end; cell++) {
        int value = relative ? values[cell] - base[cell] : values[cell];
        found[count] = cell;
        count += (value | -value) >>> 31;
      }
      if (buffer.remaining() < chunkBytes) {
        buffer = ByteBuffer.allocate(2 * buffer.capacity()).put(buffer.flip());
      }
      for (int at = 0; at < count; last = found[at++]) {
        int value = relative ? values[found[at]] - base[found[at]] : values[found[at]];
        writeNumber(buffer, found[at] - last);
        writeNumber(buffer, (value << 1) ^ (value >> 31));
      }
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private static void writeNumber(ByteBuffer buffer, int number) {
    int rest = number;
    for (; (rest & -MORE) != 0; rest >>>= 7) {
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
