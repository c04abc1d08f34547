package qacluster.input;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;

/** A file that was read, with its length in bytes and modification time in epoch milliseconds. */
public record InputFile(String path, long length, long modified) {
  /** The last part of the path, without a compression suffix. */
  public String plainName() {
    return new Path(path)
        .getName()
        .replaceFirst("(?i)\\.(gz|bz2|xz|zst|zstd|lz4|sz|snappy|deflate)$", "");
  }

  /** In lower case; empty if there is none. */
  public String extension() {
    return StringUtils.substringAfterLast(plainName(), ".").toLowerCase(Locale.ROOT);
  }

  /** The path as a message shows it. */
  public static String display(String path) {
    return path.replaceFirst("^file:(//(?=/))?", "");
  }
}
