package qacluster.model;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** An assignment σ: one label per item, in as few bytes as k allows. */
public final class Labels implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;
  private final int width;

  /** Wraps what {@link #bytes} returned. */
  public Labels(byte[] bytes, int k) {
    this.bytes = bytes;
    this.width = bytesPerItem(k);
  }

  private Labels(Labels original) {
    bytes = original.bytes.clone();
    width = original.width;
  }

  public static int bytesPerItem(int k) {
    return k <= 1 << 8 ? 1 : k <= 1 << 16 ? 2 : 3;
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
    return bytes.length / width;
  }

  public int get(int item) {
    if (width == 1) {
      return bytes[item] & 0xff;
    }
    int at = width * item;
    int low = (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
    return width == 2 ? low : low | (bytes[at + 2] & 0xff) << 16;
  }

  public void set(int item, int label) {
    bytes[width * item] = (byte) label;
    if (width > 1) {
      bytes[width * item + 1] = (byte) (label >> 8);
    }
    if (width > 2) {
      bytes[width * item + 2] = (byte) (label >> 16);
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
