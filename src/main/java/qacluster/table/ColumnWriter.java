package qacluster.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Packs one column of a {@link Block}. Numbers that a float holds exactly are kept as floats. */
final class ColumnWriter {
  private ByteBuffer bytes = ByteBuffer.allocate(1 << 10).order(ByteOrder.LITTLE_ENDIAN);
  private WordNumbers dictionary = new WordNumbers();
  private float[] floats = {};

  int length() {
    return bytes.position();
  }

  void addRowNumber(long number) {
    reserve(Long.BYTES).put(ValueKind.ROW_NUMBER).putLong(number);
  }

  void add(@Nullable Object value) {
    if (value == null) {
      reserve(0).put(ValueKind.NULL);
    } else if (value instanceof Boolean truth) {
      reserve(0).put(truth ? ValueKind.TRUE : ValueKind.FALSE);
    } else if (value instanceof Integer whole) {
      reserve(Integer.BYTES).put(ValueKind.INT).putInt(whole);
    } else if (value instanceof Long whole) {
      reserve(Long.BYTES).put(ValueKind.LONG).putLong(whole);
    } else if (value instanceof Number real) {
      reserve(Double.BYTES).put(ValueKind.DOUBLE).putDouble(real.doubleValue());
    } else if (value instanceof String text) {
      addText(text);
    } else if (value instanceof SparseVector sparse) {
      addSparse(sparse);
    } else if (value instanceof Vector dense) {
      int width = narrowed(dense.toArray());
      begin(ValueKind.DENSE, 1 + (long) width * dense.size());
      addNumbers(dense.toArray(), width);
    } else {
      addWords(value instanceof WordBag ? ValueKind.BAG : ValueKind.WORDS, WordBag.of(value));
    }
  }

  private void addText(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    begin(ValueKind.TEXT, encoded.length).put(encoded);
  }

  private void addSparse(SparseVector vector) {
    int[] indices = vector.indices();
    int width = narrowed(vector.values());
    begin(ValueKind.SPARSE, 2 * Integer.BYTES + 1 + (long) (Integer.BYTES + width) * indices.length)
        .putInt(vector.size())
        .putInt(indices.length);
    bytes.asIntBuffer().put(indices);
    bytes.position(bytes.position() + Integer.BYTES * indices.length);
    addNumbers(vector.values(), width);
  }

  private void addWords(byte kind, WordBag words) {
    begin(kind, (long) Integer.BYTES * words.numbers.length);
    for (int given : words.numbers) {
      bytes.putInt(dictionary.numberOf(words.dictionary[given]));
    }
  }

  /** Fills {@link #floats}, and returns the bytes that each value needs. */
  private int narrowed(double[] values) {
    floats = floats.length < values.length ? new float[values.length] : floats;
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
      if (floats[i] != values[i]) {
        return Double.BYTES;
      }
    }
    return Float.BYTES;
  }

  private void addNumbers(double[] values, int width) {
    bytes.put((byte) width);
    if (width == Float.BYTES) {
      bytes.asFloatBuffer().put(floats, 0, values.length);
    } else {
      bytes.asDoubleBuffer().put(values);
    }
    bytes.position(bytes.position() + width * values.length);
  }

  private ByteBuffer begin(byte kind, long length) {
    return reserve(Integer.BYTES + length).put(kind).putInt((int) length);
  }

  /** Makes room for a kind and so many more bytes. */
  private ByteBuffer reserve(long length) {
    if (bytes.remaining() <= length) {
      bytes =
          ByteBuffer.allocate(Math.toIntExact(2L * bytes.position() + length + 1))
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(bytes.flip());
    }
    return bytes;
  }

  /** The values so far, then the dictionary's words, where those begin and how many they are. */
  byte[] take() {
    int wordsAt = bytes.position();
    IntStream.range(0, dictionary.size()).mapToObj(dictionary::word).forEach(this::addText);
    reserve(2 * Integer.BYTES).putInt(wordsAt).putInt(dictionary.size());
    byte[] column = Arrays.copyOf(bytes.array(), bytes.position());
    bytes.clear();
    dictionary = new WordNumbers();
    return column;
  }
}
