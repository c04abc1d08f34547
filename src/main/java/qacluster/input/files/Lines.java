package qacluster.input.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.util.LineReader;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputLimits;

/** The decoded lines of one chunk, ended by LF, CR LF or CR. */
public final class Lines implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final FileOpener opener;
  private final Chunk chunk;
  final FileOpener.Content content;
  private final LineReader reader;

  private final Text bytes = new Text();
  private final List<Lines> neighbours = new ArrayList<>();
  private long position;
  private long number;
  private long recordLimit = Long.MAX_VALUE;

  Lines(FileOpener opener, Chunk chunk) {
    this(opener, chunk, Chunk.UNKNOWN);
  }

  /** {@code firstRowAt} is the start of a line, if that of the chunk's first row is known. */
  Lines(FileOpener opener, Chunk chunk, long firstRowAt) {
    this.opener = opener;
    this.chunk = chunk;

    position = Math.max(chunk.start, firstRowAt);
    try {
      content = opener.open(chunk.path, position);
      reader = new LineReader(content.bytes(), BUFFER_BYTES);
      if (!chunk.startsFile() && firstRowAt == Chunk.UNKNOWN) {
        // The chunk before reads the line that crosses the border.
        position += reader.readLine(bytes, 0, InputLimits.RECORD_BYTES + 1);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The next line, or null after the last. */
  public @Nullable String next() {
    return position > chunk.end ? null : continuation();
  }

  /** The next line of a row that has begun, even beyond the chunk; null at the end of the file. */
  public @Nullable String continuation() {
    if (number == 0 && isWorkbook()) {
      throw fault(
          "this is a workbook, and not text. Give it as --input without --format, or save it as plain text");
    }
    int consumed;
    try {
      consumed = reader.readLine(bytes, InputLimits.RECORD_BYTES + 1, InputLimits.RECORD_BYTES + 1);
    } catch (IOException e) {
      throw failure(e);
    }
    if (consumed == 0) {
      return null;
    }
    position += consumed;
    number++;
    if (bytes.getLength() > InputLimits.RECORD_BYTES) {
      throw fault("the line is longer than the limit of " + InputLimits.RECORD_SIZE + ". Split it");
    }
    // A byte-order mark also turns up inside files that were joined with cat.
    return StringUtils.removeStart(content.encoding().decode(bytes, number), "\ufeff");
  }

  /** The next line that holds more than white space, trimmed. */
  public @Nullable String nextFilled() {
    for (String line = next(); line != null; line = next()) {
      String trimmed = Trimming.trim(line);
      if (!trimmed.isEmpty()) {
        return trimmed;
      }
    }
    return null;
  }

  /** In place of lines, the bytes of a whole file, for a format whose rows are not lines. */
  public InputStream stream() {
    return new ProxyInputStream(content.encoding().asUtf8(content.bytes())) {
      @Override
      protected void afterRead(int count) {
        position += Math.max(0, count);
        if (position > recordLimit) {
          throw new RowFault(
              0, "a row is longer than the limit of " + InputLimits.RECORD_SIZE + ". Split it");
        }
      }

      @Override
      protected void handleIOException(IOException e) {
        throw failure(e);
      }
    };
  }

  /** Holds what is read of the {@link #stream} meanwhile to the limit of one row. */
  public <T extends @Nullable Object> T record(IOSupplier<T> reading) throws IOException {
    recordLimit = position + InputLimits.RECORD_BYTES;
    T read = reading.get();
    recordLimit = Long.MAX_VALUE;
    return read;
  }

  public boolean isWorkbook() {
    return content.opening().startsWith(Archive.MAGIC);
  }

  private static RuntimeException failure(IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return new RowFault(0, "the text is not valid in its encoding. Check --encoding");
    }

    // Anything else may pass, so Spark should retry the task.
    return new UncheckedIOException(cause);
  }

  /** A fault in the line read last. */
  public RowFault fault(String problem) {
    return new RowFault(number, problem);
  }

  /** The number of the line read last, from 1 at the chunk's start. */
  public long number() {
    return number;
  }

  /** Where in the file the next line begins. */
  public long position() {
    return position;
  }

  public long bytesRead() {
    return position - chunk.start + neighbours.stream().mapToLong(Lines::bytesRead).sum();
  }

  public Chunk chunk() {
    return chunk;
  }

  /** Whether this workbook has such an entry. */
  public boolean hasPart(String entry) {
    return opener.has(chunk.path, entry);
  }

  public boolean hasBeside(String name) {
    return opener.hasBeside(chunk.path, name);
  }

  /** Opens another file of this one's folder, until this one is closed. */
  public Lines beside(String name) {
    Lines neighbour = new Lines(opener, Chunk.whole(FileOpener.beside(chunk.path, name)));
    neighbours.add(neighbour);
    return neighbour;
  }

  /** Reads the head of the file, wherever this chunk starts, and goes on below it. */
  public <T> T head(Function<Lines, T> headReader) {
    if (chunk.startsFile() && chunk.endsFile()) {
      return headReader.apply(this);
    }
    try (Lines start = new Lines(opener, Chunk.whole(chunk.path))) {
      T head = headReader.apply(start);
      while (position < start.position && position <= chunk.end) {
        next();
      }
      return head;
    }
  }

  @Override
  public void close() {
    neighbours.forEach(Lines::close);
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
