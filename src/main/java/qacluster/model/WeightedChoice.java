package qacluster.model;

import java.util.OptionalInt;
import java.util.SplittableRandom;

/** A weighted choice, for use outside the hot loops. */
public final class WeightedChoice {
  private WeightedChoice() {}

  /** An index with probability proportional to its weight; empty if all weights are 0. */
  public static OptionalInt draw(double[] weights, SplittableRandom random) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double position = random.nextDouble() * total;
    int chosen = -1;
    for (int i = 0; i < weights.length && position >= 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        position -= weights[i];
      }
    }
    return chosen < 0 ? OptionalInt.empty() : OptionalInt.of(chosen);
  }
}
