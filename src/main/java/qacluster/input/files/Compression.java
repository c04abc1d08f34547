package qacluster.input.files;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.hadoop.io.compress.DecompressorStream;
import org.apache.hadoop.io.compress.zlib.BuiltInZlibInflater;
import org.xerial.snappy.SnappyFramedInputStream;
import qacluster.Messages;
import qacluster.input.InputLimits;

/**
 * Undoes the compression that a stream's first bytes show, and tells damage from a failing disk.
 */
enum Compression {
  GZIP("\\x1f\\x8b", ""),
  BZIP2("BZh.1AY&SY", ""),
  XZ("\\xfd7zXZ\\x00", ""),
  /** A frame of data, or a skippable one such as pzstd writes first. */
  ZSTD("\\(\\xb5/\\xfd|[P-_]\\*M\\x18", ""),
  FRAMED_LZ4("\\x04\"M\\x18", ""),
  FRAMED_SNAPPY("\\xff\\x06\\x00\\x00sNaPpY", ""),
  // Hadoop's own formats have no signature to speak of, so the name must agree.
  HADOOP_DEFLATE("x[\\x01^\\x9c\\xda]", ".deflate"),
  HADOOP_LZ4("[\\x00-\\x08]", ".lz4"),
  HADOOP_SNAPPY("[\\x00-\\x08]", ".snappy");

  private static final int XZ_MEMORY_KILOBYTES = 256 << 10;

  /** The largest window of the format, which {@code zstd --long=31} uses. */
  private static final int ZSTD_WINDOW_BITS = 31;

  private final Pattern signature;
  private final String suffix;

  Compression(String signature, String suffix) {
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
    this.suffix = suffix;
  }

  static Optional<Compression> of(String path, String magic) {
    String name = path.toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(kind -> name.endsWith(kind.suffix) && kind.signature.matcher(magic).lookingAt())
        .findFirst();
  }

  /** For a stream of so many bytes. */
  InputStream undo(InputStream stored, long length) {
    InputStream in =
        new ProxyInputStream(stored) {
          // Such a failure may pass, so Spark should retry the task.
          @Override
          protected void handleIOException(IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      return guarded(
          unpacking(in),
          this == XZ || this == ZSTD ? InputLimits.unpackedBytes(length) : Long.MAX_VALUE);
    } catch (IOException e) {
      throw damaged();
    }
  }

  private InputStream unpacking(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new GzipCompressorInputStream(in, true);
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ -> new XZCompressorInputStream(in, true, XZ_MEMORY_KILOBYTES);
      case ZSTD -> new ZstdInputStream(in).setLongMax(ZSTD_WINDOW_BITS);
      case FRAMED_LZ4 -> new FramedLZ4CompressorInputStream(in, true);
      case FRAMED_SNAPPY -> new SnappyFramedInputStream(in);
      case HADOOP_DEFLATE -> new DecompressorStream(in, new BuiltInZlibInflater());
      case HADOOP_LZ4 -> HadoopBlocks.ofLz4(in);
      case HADOOP_SNAPPY -> HadoopBlocks.ofSnappy(in);
    };
  }

  /** Refuses unpacked data that is damaged or longer than the limit. */
  static InputStream guarded(InputStream unpacked, long limit) {
    return new ProxyInputStream(unpacked) {
      private long count;

      @Override
      protected void afterRead(int bytes) {
        count += Math.max(0, bytes);
        if (count > limit) {
          throw tooLarge(limit);
        }
      }

      @Override
      protected void handleIOException(IOException e) {
        throw damaged();
      }
    };
  }

  static RowFault tooLarge(long limit) {
    return new RowFault(
        0,
        Messages.format(
            "it unpacks to over %,d MB, the limit for a file of its size. If that is right, unpack it first",
            limit >> 20));
  }

  static RowFault damaged() {
    return new RowFault(0, "the compressed data is damaged or cut short. Copy the file again");
  }
}
