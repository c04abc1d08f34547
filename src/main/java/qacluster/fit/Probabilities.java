package qacluster.fit;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Numbers that sum to 1. */
public final class Probabilities {
  private Probabilities() {}

  public static double[] normalized(double[] weights) {
    double total = StatUtils.sum(weights);
    double[] shares = new double[weights.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = weights[i] / total;
    }
    return shares;
  }

  public static double[] fromLogs(double[] logs) {
    double most = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      most = Math.max(most, log);
    }
    double[] weights = new double[logs.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.exp(logs[i] - most);
    }
    return normalized(weights);
  }

  public static double logOfSum(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    return most + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).sum());
  }
}
