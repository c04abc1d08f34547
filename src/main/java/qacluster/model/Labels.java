package qacluster.model;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** An assignment σ: one label per item, in one byte while k allows it and in two otherwise. */
public final class Labels implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;
  private final boolean wide;

  /** Wraps what {@link #bytes} returned. */
  public Labels(byte[] bytes, int k) {
    this.bytes = bytes;
    this.wide = bytesPerItem(k) == 2;
  }

  private Labels(Labels original) {
    bytes = original.bytes.clone();
    wide = original.wide;
  }

  public static int bytesPerItem(int k) {
    return k <= 256 ? 1 : 2;
  }

  public static Labels zeros(int items, int k) {
    return new Labels(new byte[Math.multiplyExact(items, bytesPerItem(k))], k);
  }

  public static Labels of(int k, int... values) {
    Labels labels = zeros(values.length, k);
    for (int item = 0; item < values.length; item++) {
      labels.set(item, values[item]);
    }
    return labels;
  }

  public static Labels random(int items, int k, SplittableRandom random) {
    Labels labels = zeros(items, k);
    for (int item = 0; item < items; item++) {
      labels.set(item, random.nextInt(k));
    }
    return labels;
  }

  public int size() {
    return wide ? bytes.length / 2 : bytes.length;
  }

  public int get(int item) {
    return wide ? (bytes[2 * item] & 0xff) | bytes[2 * item + 1] << 8 : bytes[item] & 0xff;
  }

  public void set(int item, int label) {
    if (wide) {
      bytes[2 * item] = (byte) label;
      bytes[2 * item + 1] = (byte) (label >> 8);
    } else {
      bytes[item] = (byte) label;
    }
  }

  public Labels copy() {
    return new Labels(this);
  }

  /** New labels for the same items, asked for in rising order. */
  public Labels replaced(IntUnaryOperator labelOfItem) {
    Labels replaced = copy();
    for (int item = 0, items = size(); item < items; item++) {
      replaced.set(item, labelOfItem.applyAsInt(item));
    }
    return replaced;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int[] toArray() {
    return IntStream.range(0, size()).map(this::get).toArray();
  }
}
