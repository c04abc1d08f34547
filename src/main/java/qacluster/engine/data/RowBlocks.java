package qacluster.engine.data;

import java.nio.ByteBuffer;
import java.util.List;

/** Many rows as one array of bytes, which Spark moves far more quickly than objects. */
final class RowBlocks {
  private static final int HEADER_BYTES = 5 * Integer.BYTES + Double.BYTES;

  private RowBlocks() {}

  static long bytes(ParsedRow row) {
    return HEADER_BYTES
        + (long) Double.BYTES * row.values.length
        + (long) Integer.BYTES * (row.words.length + row.start.length);
  }

  static byte[] encode(List<ParsedRow> rows) {
    ByteBuffer block =
        ByteBuffer.allocate(Math.toIntExact(rows.stream().mapToLong(RowBlocks::bytes).sum()));
    for (ParsedRow row : rows) {
      block
          .putInt(row.width)
          .putInt(row.values.length)
          .putInt(row.words.length)
          .putInt(row.start.length)
          .putDouble(row.weight)
          .putInt(row.signature());
      block.asDoubleBuffer().put(row.values);
      block
          .position(block.position() + Double.BYTES * row.values.length)
          .asIntBuffer()
          .put(row.words)
          .put(row.start);
      block.position(block.position() + Integer.BYTES * (row.words.length + row.start.length));
    }
    return block.array();
  }

  static void decode(byte[] bytes, List<ParsedRow> into) {
    for (ByteBuffer block = ByteBuffer.wrap(bytes); block.hasRemaining(); ) {
      ParsedRow row =
          new ParsedRow(
              block.getInt(),
              new double[block.getInt()],
              new int[block.getInt()],
              new int[block.getInt()],
              block.getDouble(),
              block.getInt());
      block.asDoubleBuffer().get(row.values);
      block
          .position(block.position() + Double.BYTES * row.values.length)
          .asIntBuffer()
          .get(row.words)
          .get(row.start);
      block.position(block.position() + Integer.BYTES * (row.words.length + row.start.length));
      into.add(row);
    }
  }
}
