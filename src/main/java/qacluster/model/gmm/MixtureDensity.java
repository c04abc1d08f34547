package qacluster.model.gmm;

import java.util.Arrays;
import qacluster.model.Ranking;

/**
 * The log of weight × density for each cluster of a fitted mixture. Those that may matter are
 * worked out in doubles, and the others keep their estimate in floats. Thread-safe.
 */
public final class MixtureDensity {
  /**
   * Logs so close may round to one probability, which then depends on every digit of the others.
   */
  private static final double NEAR_TIE = 1e-9;

  private final GaussianDensity[] densities;
  private final double[] logWeights;
  private final MahalanobisScreen screen;

  public MixtureDensity(double[] logWeights, GaussianDensity[] densities) {
    this.densities = densities;
    this.logWeights = logWeights;
    int heaviest = Ranking.highest(logWeights.length, c -> logWeights[c]);
    screen = new MahalanobisScreen(densities, densities[heaviest]);
  }

  /**
   * Exact for every cluster within {@code margin} of the largest log. The estimate of any other
   * stays outside that margin.
   */
  public double[] jointLogs(double[] point, double margin) {
    return jointLogs(point, logWeights, margin);
  }

  /** The same with other weights, such as those times the probability of a point's levels. */
  public double[] jointLogs(double[] point, double[] weights, double margin) {
    MahalanobisScreen.Distances distances = screen.measure(point);
    double[] logs = new double[densities.length];
    int likeliest = 0;
    for (int c = 0; c < logs.length; c++) {
      logs[c] = weights[c] + densities[c].logNormalizer - distances.square(c) / 2;
      likeliest = logs[c] > logs[likeliest] ? c : likeliest;
    }
    double first = weights[likeliest] + exact(point, likeliest);
    double floor = first - margin - 2 * NEAR_TIE;
    double largest = first;
    for (int c = 0; c < logs.length; c++) {
      // An overflow gives NaN here, which rules out nothing.
      boolean ruledOut = logs[c] + distances.error(c) / 2 < floor;
      if (!ruledOut) {
        logs[c] = c == likeliest ? first : weights[c] + exact(point, c);
        largest = Math.max(largest, logs[c]);
      }
    }
    if (countFrom(largest - NEAR_TIE, logs) != 1) {
      Arrays.setAll(logs, c -> weights[c] + exact(point, c));
    }
    return logs;
  }

  private double exact(double[] point, int cluster) {
    return Math.max(densities[cluster].logDensity(point), -Double.MAX_VALUE);
  }

  private static int countFrom(double least, double[] logs) {
    int count = 0;
    for (double log : logs) {
      count += log >= least ? 1 : 0;
    }
    return count;
  }
}
