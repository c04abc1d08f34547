package qacluster.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;
import qacluster.Messages;
import qacluster.io.InputLimits;

/**
 * Undoes the compression that a stream's first bytes show, and tells damage from a failing disk.
 */
final class Compression {
  private static final String GZIP = "\37\u008b";
  private static final String ZSTD = "(\u00b5/\u00fd";
  private static final String XZ = "\u00fd7zXZ\0";
  private static final int XZ_MEMORY_KILOBYTES = 256 << 10;

  private Compression() {}

  static boolean isCompressed(String magic) {
    return StringUtils.startsWithAny(magic, GZIP, ZSTD, XZ) || isBzip2(magic);
  }

  private static boolean isBzip2(String magic) {
    return magic.startsWith("BZh") && magic.startsWith("1AY&SY", 4);
  }

  /** For a stream of so many bytes whose {@code magic} {@link #isCompressed}. */
  static InputStream undo(InputStream stored, String magic, long length) {
    InputStream in =
        new ProxyInputStream(stored) {
          // Such a failure may pass, so Spark should retry the task.
          @Override
          protected void handleIOException(IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      if (magic.startsWith(GZIP) || isBzip2(magic)) {
        return guarded(
            isBzip2(magic)
                ? new BZip2CompressorInputStream(in, true)
                : new GzipCompressorInputStream(in, true),
            Long.MAX_VALUE);
      }
      return guarded(
          magic.startsWith(XZ)
              ? new XZCompressorInputStream(in, true, XZ_MEMORY_KILOBYTES)
              : new ZstdCompressorInputStream(in),
          InputLimits.unpackedBytes(length));
    } catch (IOException e) {
      throw damaged();
    }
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
