package qacluster.input.files;

import com.github.luben.zstd.ZstdInputStream;
import io.airlift.compress.hadoop.HadoopInputStream;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyHadoopStreams;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.io.compress.DecompressorStream;
import org.apache.hadoop.io.compress.zlib.BuiltInZlibInflater;
import qacluster.Messages;
import qacluster.input.InputLimits;

/** Undoes the compression of a stream, and tells damage from a failing disk. */
final class Compression {
  private static final int MEMORY_KILOBYTES = 256 << 10;

  /** The largest window of the format, which {@code zstd --long=31} uses. */
  private static final int ZSTD_WINDOW_BITS = 31;

  /** What Hadoop's codecs write unless they are told otherwise. */
  private static final int HADOOP_BLOCK_BYTES = 256 << 10;

  private Compression() {}

  /**
   * The name that Commons Compress gives to the first bytes. Hadoop's own formats have no signature
   * to speak of, so they go by the file's ending.
   */
  static Optional<String> of(String path, byte[] head) {
    String ending = StringUtils.substringAfterLast(path, ".").toLowerCase(Locale.ROOT);
    try {
      return Optional.of(CompressorStreamFactory.detect(new ByteArrayInputStream(head)))
          .filter(name -> !name.equals(CompressorStreamFactory.DEFLATE) || name.equals(ending));
    } catch (CompressorException noSignature) {
      // A block begins with its length, whose first byte no text begins with.
      return Optional.of(ending)
          .filter(name -> name.matches("lz4|snappy") && head.length > 0 && head[0] == 0);
    }
  }

  /** For a stream of so many bytes. */
  static InputStream undo(String name, InputStream stored, long length) {
    InputStream in =
        new ProxyInputStream(stored) {
          // Such a failure may pass, so Spark should retry the task.
          @Override
          protected void handleIOException(IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      // Hadoop's readers of Snappy and LZ4 take a file that is cut short for a whole one.
      InputStream unpacked =
          switch (name) {
            case "snappy" -> new SnappyHadoopStreams().createInputStream(endingInAnEmptyBlock(in));
            case "lz4" ->
                new Lz4HadoopStreams(HADOOP_BLOCK_BYTES)
                    .createInputStream(endingInAnEmptyBlock(in));
            case CompressorStreamFactory.DEFLATE ->
                new DecompressorStream(in, new BuiltInZlibInflater());
            case CompressorStreamFactory.ZSTANDARD ->
                new ZstdInputStream(in).setLongMax(ZSTD_WINDOW_BITS);
            default ->
                new CompressorStreamFactory(true, MEMORY_KILOBYTES)
                    .createCompressorInputStream(name, in);
          };
      return guarded(
          unpacked,
          name.matches("xz|lzma|zstd") ? InputLimits.unpackedBytes(length) : Long.MAX_VALUE);
    } catch (Exception e) { // CompressorException is an IOException only on Spark 4.
      throw e instanceof UncheckedIOException passing ? passing : damaged();
    }
  }

  /**
   * These readers would stop quietly where a block lacks its next piece. They read lengths byte by
   * byte, and a last length of 0 is valid only between two blocks.
   */
  @SuppressWarnings("InputStreamSlowMultibyteRead") // The filter hands such reads on whole.
  private static InputStream endingInAnEmptyBlock(InputStream stored) {
    return new FilterInputStream(stored) {
      private int zeros = Integer.BYTES;

      @Override
      public int read() throws IOException {
        int next = in.read();
        return next < 0 && zeros-- > 0 ? 0 : next;
      }
    };
  }

  /** Refuses unpacked data that is damaged or longer than the limit. It is read in blocks. */
  static InputStream guarded(InputStream unpacked, long limit) {
    return new BufferedInputStream(
        new FilterInputStream(unpacked) {
          private long count;

          @Override
          public int read(byte[] into, int at, int length) {
            try {
              int bytes = in.read(into, at, length);
              count += Math.max(0, bytes);
              if (count > limit) {
                throw tooLarge(limit);
              }
              return bytes;
            } catch (RowFault | UncheckedIOException worded) {
              throw worded;
            } catch (IOException | RuntimeException e) {
              throw damaged();
            } catch (OutOfMemoryError e) {
              // These readers allocate whatever length a damaged block claims.
              if (in instanceof HadoopInputStream) {
                throw damaged();
              }
              throw e;
            }
          }

          @Override
          public int available() {
            return 0;
          }
        });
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
