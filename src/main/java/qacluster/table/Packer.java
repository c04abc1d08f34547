package qacluster.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Takes a task's rows and makes blocks of them. A value is null, a Boolean, number, String or
 * Vector, a String[] or {@link WordBag} of words, or {@link #ROW_NUMBER}.
 */
public final class Packer {
  /** Stands for the row's place in the whole table, in which dropped rows count too. */
  public static final Object ROW_NUMBER = new Object();

  /** Spark's streams hold on to a hundred blocks at a time. */
  private static final int BLOCK_BYTES = 400 << 10;

  /** Words repeat more within a larger block. A partition of the usual size can afford those. */
  private static final int WORD_BLOCK_BYTES = 8 * BLOCK_BYTES;

  private static final int MAX_WORD_BLOCKS = 10;

  final List<RowRun> pieces = new ArrayList<>();
  final Deque<Block> ready = new ArrayDeque<>();
  private RowRun piece = new RowRun("");
  private ColumnWriter[] columns = {};
  private int waiting;
  private int blocks;

  public Packer() {
    pieces.add(piece);
  }

  /** For input that comes in any order: the next rows take their place in the table by this key. */
  public void beginPiece(String key) {
    flush();
    piece = new RowRun(key);
    pieces.add(piece);
  }

  public void add(@Nullable Object[] values) {
    if (columns.length == 0) {
      columns =
          Stream.generate(ColumnWriter::new).limit(values.length).toArray(ColumnWriter[]::new);
    }
    long length = 0;
    boolean words = false;
    for (int column = 0; column < values.length; column++) {
      if (values[column] == ROW_NUMBER) {
        columns[column].addRowNumber(piece.numbers);
      } else {
        columns[column].add(values[column]);
      }
      length += columns[column].length();
      words |= values[column] instanceof WordBag;
    }
    piece.count(values);
    waiting++;
    if (length >= (words && blocks < MAX_WORD_BLOCKS ? WORD_BLOCK_BYTES : BLOCK_BYTES)) {
      flush();
    }
  }

  /** Leaves a row out, and its number unused. */
  public void drop() {
    piece.numbers++;
  }

  void flush() {
    if (waiting > 0) {
      byte[][] packed = Stream.of(columns).map(ColumnWriter::take).toArray(byte[][]::new);
      piece.bytes += Stream.of(packed).mapToLong(column -> column.length).sum();
      CRC32C checksum = new CRC32C();
      checksum.update(piece.key.getBytes(StandardCharsets.UTF_8));
      Stream.of(packed).forEach(checksum::update);
      piece.checksums.add((int) checksum.getValue());
      ready.add(
          new Block(
              pieces.size() - 1,
              waiting,
              packed,
              piece.rows - waiting,
              0,
              (int) checksum.getValue()));
      waiting = 0;
      blocks++;
    }
  }
}
