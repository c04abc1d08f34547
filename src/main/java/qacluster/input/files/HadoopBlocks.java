package qacluster.input.files;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.apache.commons.io.IOUtils;
import org.xerial.snappy.Snappy;
import qacluster.input.InputLimits;

/**
 * What Hadoop's Snappy and LZ4 codecs write: blocks, each with its unpacked length and then packed
 * pieces with theirs. Hadoop's own reader takes a file that is cut short for a complete one.
 */
final class HadoopBlocks extends InputStream {
  private static final int LZ4_GREATEST_RATIO = 255;

  private interface Unpacker {
    ByteBuffer unpack(byte[] piece, int mostBytes) throws IOException;
  }

  private final DataInputStream in;
  private final Unpacker unpacker;
  private ByteBuffer unpacked = ByteBuffer.allocate(0);
  private int leftInBlock;

  private HadoopBlocks(InputStream in, Unpacker unpacker) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.unpacker = unpacker;
  }

  static InputStream ofSnappy(InputStream in) {
    return new HadoopBlocks(
        in,
        (piece, mostBytes) -> {
          checked(Snappy.uncompressedLength(piece), mostBytes);
          return ByteBuffer.wrap(Snappy.uncompress(piece));
        });
  }

  static InputStream ofLz4(InputStream in) {
    return new HadoopBlocks(
        in,
        (piece, mostBytes) -> {
          byte[] bytes =
              new byte[(int) Math.min(mostBytes, (long) LZ4_GREATEST_RATIO * piece.length)];
          try {
            return ByteBuffer.wrap(
                bytes, 0, LZ4Factory.safeInstance().safeDecompressor().decompress(piece, bytes));
          } catch (LZ4Exception e) {
            throw Compression.damaged();
          }
        });
  }

  private static int checked(int length, int limit) {
    if (length < 0 || length > limit) {
      throw Compression.damaged();
    }
    return length;
  }

  /** False at the end of the file. */
  private boolean fill() throws IOException {
    while (!unpacked.hasRemaining()) {
      if (leftInBlock > 0) {
        byte[] piece = IOUtils.readFully(in, checked(in.readInt(), InputLimits.RECORD_BYTES));
        unpacked = unpacker.unpack(piece, Math.min(leftInBlock, InputLimits.RECORD_BYTES));
        leftInBlock -= unpacked.remaining();
      } else if (atEnd()) {
        return false;
      } else {
        leftInBlock = checked(in.readInt(), Integer.MAX_VALUE);
      }
    }
    return true;
  }

  private boolean atEnd() throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(unpacked.get()) : -1;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, unpacked.remaining());
    unpacked.get(into, at, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
