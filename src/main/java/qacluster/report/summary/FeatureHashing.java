package qacluster.report.summary;

import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/** Shortens long vectors by signed feature hashing, which roughly keeps their distances. */
public final class FeatureHashing {
  public static final int LENGTH = 512;

  private FeatureHashing() {}

  /**
   * A sketch of at most so many numbers. It is linear, so the mean of sketches is the sketch of the
   * mean.
   */
  public static double[] of(Vector vector, int length) {
    if (vector.size() <= length) {
      return vector.toArray().clone();
    }
    SparseVector entries = vector.toSparse();
    double[] sketch = new double[length];
    for (int i = 0; i < entries.values().length; i++) {
      SplittableRandom hash = new SplittableRandom(entries.indices()[i]);
      sketch[hash.nextInt(length)] += (hash.nextBoolean() ? 1 : -1) * entries.values()[i];
    }
    return sketch;
  }
}
