package qacluster.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.jspecify.annotations.Nullable;

/** Unpacks what a {@link ColumnWriter} wrote, value by value. */
final class ColumnReader {
  private final ByteBuffer bytes;
  private final long firstNumber;
  private final String[] dictionary;
  private final WordBag.LastLookup lastLookup = new WordBag.LastLookup();
  private float[] floats = {};

  ColumnReader(byte[] column, long firstNumber) {
    this.firstNumber = firstNumber;
    bytes = ByteBuffer.wrap(column).order(ByteOrder.LITTLE_ENDIAN);
    dictionary = new String[bytes.getInt(column.length - Integer.BYTES)];
    bytes.position(bytes.getInt(column.length - 2 * Integer.BYTES));
    Arrays.setAll(dictionary, word -> next());
    bytes.position(0);
  }

  @Nullable Object next() {
    byte kind = bytes.get();
    return switch (kind) {
      case ValueKind.NULL -> null;
      case ValueKind.FALSE, ValueKind.TRUE -> kind == ValueKind.TRUE;
      case ValueKind.INT -> bytes.getInt();
      case ValueKind.LONG -> bytes.getLong();
      case ValueKind.DOUBLE -> bytes.getDouble();
      case ValueKind.ROW_NUMBER -> firstNumber + bytes.getLong();
      default -> sized(kind, bytes.getInt());
    };
  }

  void skip() {
    if (bytes.get(bytes.position()) < ValueKind.TEXT) {
      next();
    } else {
      bytes.position(bytes.position() + 1 + Integer.BYTES + bytes.getInt(bytes.position() + 1));
    }
  }

  private Object sized(byte kind, int length) {
    int end = bytes.position() + length;
    Object value =
        switch (kind) {
          case ValueKind.TEXT ->
              new String(bytes.array(), bytes.position(), length, StandardCharsets.UTF_8);
          case ValueKind.DENSE -> new DenseVector(numbers(end));
          case ValueKind.SPARSE -> sparse(end);
          case ValueKind.BAG -> bag(length / Integer.BYTES);
          default -> words(length / Integer.BYTES);
        };
    bytes.position(end);
    return value;
  }

  private SparseVector sparse(int end) {
    int size = bytes.getInt();
    int[] indices = new int[bytes.getInt()];
    bytes.asIntBuffer().get(indices);
    bytes.position(bytes.position() + Integer.BYTES * indices.length);
    return new SparseVector(size, indices, numbers(end));
  }

  private double[] numbers(int end) {
    int width = bytes.get();
    double[] values = new double[(end - bytes.position()) / width];
    if (width == Double.BYTES) {
      bytes.asDoubleBuffer().get(values);
      return values;
    }
    floats = floats.length < values.length ? new float[values.length] : floats;
    bytes.asFloatBuffer().get(floats, 0, values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = floats[i];
    }
    return values;
  }

  private WordBag bag(int count) {
    int[] numbers = new int[count];
    bytes.asIntBuffer().get(numbers);
    return new WordBag(dictionary, numbers, lastLookup);
  }

  private String[] words(int count) {
    String[] words = new String[count];
    for (int i = 0; i < count; i++) {
      words[i] = dictionary[bytes.getInt()];
    }
    return words;
  }
}
