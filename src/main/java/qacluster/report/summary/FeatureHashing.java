package qacluster.report.summary;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Shortens long vectors by signed feature hashing, which roughly keeps their distances. */
public final class FeatureHashing {
  private static final int LENGTH = 512;

  private FeatureHashing() {}

  /** The sketch of a vector of {@code size} whose i-th entry has the given index and value. */
  public static double[] of(
      int size, int entries, IntUnaryOperator index, IntToDoubleFunction value) {
    double[] sketch = new double[Math.min(size, LENGTH)];
    for (int i = 0; i < entries; i++) {
      if (size <= LENGTH) {
        sketch[index.applyAsInt(i)] = value.applyAsDouble(i);
      } else {
        SplittableRandom hash = new SplittableRandom(index.applyAsInt(i));
        sketch[hash.nextInt(LENGTH)] += (hash.nextBoolean() ? 1 : -1) * value.applyAsDouble(i);
      }
    }
    return sketch;
  }
}
