package qacluster.input;

import qacluster.Messages;
import qacluster.UserError;

/** The sizes past which an input is refused. */
public final class InputLimits {
  public static final int DIMENSIONS = 100_000_000;
  public static final int VOCABULARY = 10_000_000;
  public static final int DOCUMENT_TOKENS = 100_000_000;
  public static final int COLUMNS = 100_000;
  public static final int RECORD_BYTES = 64 << 20;
  public static final String RECORD_SIZE = (RECORD_BYTES >> 20) + " MB";

  public static final int ARCHIVE_ENTRIES = 2_000;

  /** Of a file that must be held whole. */
  public static final int HELD_BYTES = 256 << 20;

  public static final String HELD_SIZE = (HELD_BYTES >> 20) + " MB";

  private static final int UNPACKED_RATIO = 200;

  private InputLimits() {}

  /** What a zip, xz or zstd file of this length may unpack to. */
  public static long unpackedBytes(long length) {
    return Math.max(2L * RECORD_BYTES, UNPACKED_RATIO * length);
  }

  /** Refuses vectors that are too long for the models of {@code kind}. */
  public static void checkSize(String source, Input.Kind kind, long size) {
    if (kind == Input.Kind.DOCUMENTS && size > VOCABULARY) {
      throw new UserError(
          Messages.format(
              "%s has %,d words; the limit is %,d. Number the words without gaps, or drop rare ones.",
              source, size, VOCABULARY));
    }
    if (kind != Input.Kind.DOCUMENTS && size > DIMENSIONS) {
      throw new UserError(
          Messages.format(
              "%s has %,d dimensions; the limit is %,d. Number the columns without gaps.",
              source, size, DIMENSIONS));
    }
  }
}
