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
      for (double value : row.values) {
        block.putDouble(value);
      }
      for (int word : row.words) {
        block.putInt(word);
      }
      for (int label : row.start) {
        block.putInt(label);
      }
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
      for (int i = 0; i < row.values.length; i++) {
        row.values[i] = block.getDouble();
      }
      for (int i = 0; i < row.words.length; i++) {
        row.words[i] = block.getInt();
      }
      for (int i = 0; i < row.start.length; i++) {
        row.start[i] = block.getInt();
      }
      into.add(row);
    }
  }
}
