package qacluster.input.files;

import java.io.Serializable;

/**
 * The lines of a file that begin within a range of bytes. A class, since Kryo cannot ship records.
 */
public final class Chunk implements Serializable {
  private static final long serialVersionUID = 1L;
  static final long END_OF_FILE = Long.MAX_VALUE;
  static final long UNKNOWN = -1;

  public final String path;
  final long start;
  final long end;

  /** Where its first row begins, if a pass has shown that; else {@link #UNKNOWN}. */
  long firstRowAt = UNKNOWN;

  Chunk(String path, long start, long end) {
    this.path = path;
    this.start = start;
    this.end = end;
  }

  static Chunk whole(String path) {
    return new Chunk(path, 0, END_OF_FILE);
  }

  public boolean startsFile() {
    return start == 0;
  }

  public boolean endsFile() {
    return end == END_OF_FILE;
  }
}
