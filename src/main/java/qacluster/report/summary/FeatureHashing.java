package qacluster.report.summary;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/** Shortens long vectors by signed feature hashing, which roughly keeps their distances. */
public final class FeatureHashing {
  public static final int LENGTH = 512;

  private FeatureHashing() {}

  /** The sketch of a vector of {@code size} whose i-th entry has the given index and value. */
  public static double[] of(
      int size, int entries, IntUnaryOperator index, IntToDoubleFunction value) {
    return of(size, entries, index, value, LENGTH);
  }

  /**
   * The same with at most so many numbers. It is linear, so the mean of sketches is the sketch of
   * the mean.
   */
  public static double[] of(Vector vector, int length) {
    SparseVector entries = vector.toSparse();
    return of(
        entries.size(),
        entries.values().length,
        i -> entries.indices()[i],
        i -> entries.values()[i],
        length);
  }

  private static double[] of(
      int size, int entries, IntUnaryOperator index, IntToDoubleFunction value, int length) {
    double[] sketch = new double[Math.min(size, length)];
    for (int i = 0; i < entries; i++) {
      if (size <= length) {
        sketch[index.applyAsInt(i)] = value.applyAsDouble(i);
      } else {
        SplittableRandom hash = new SplittableRandom(index.applyAsInt(i));
        sketch[hash.nextInt(length)] += (hash.nextBoolean() ? 1 : -1) * value.applyAsDouble(i);
      }
    }
    return sketch;
  }
}
