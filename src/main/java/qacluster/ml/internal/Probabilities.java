package qacluster.ml.internal;

import java.util.Arrays;

/** Numbers that sum to 1. */
public final class Probabilities {
  private Probabilities() {}

  public static double[] normalized(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  public static double[] fromLogs(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    return normalized(Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray());
  }

  public static double logOfSum(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    return most + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).sum());
  }
}
