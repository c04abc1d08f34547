package qacluster.model;

import qacluster.model.kernel.DistanceKernels;

/**
 * Weight, means and sums of squared deviations of groups of points, group after group in one array.
 * Deviations, unlike raw squares, keep their precision far from the origin.
 */
public final class Moments {
  private Moments() {}

  public static int groupLength(int dimensions) {
    return 1 + 2 * dimensions;
  }

  /** Sums are taken from each group's first point, so that equal points have exactly their mean. */
  public static double[] of(Points points, Labels groups, int groupCount) {
    int d = points.dimensions();
    double[] values = points.values();
    double[] sizes = new double[groupCount];
    int[] origins = new int[groupCount];
    double[][] sums = new double[groupCount][d];
    double[][] squares = new double[groupCount][d];
    for (int i = 0, n = points.size(); i < n; i++) {
      int group = groups.get(i);
      if (sizes[group] == 0) {
        origins[group] = i * d;
      }
      double weight = points.weight(i);
      sizes[group] += weight;
      if (weight == 1) {
        DistanceKernels.BEST.addDeviations(
            values, i * d, origins[group], sums[group], squares[group]);
      } else {
        for (int j = 0; j < d; j++) {
          double deviation = values[i * d + j] - values[origins[group] + j];
          sums[group][j] += weight * deviation;
          squares[group][j] += weight * deviation * deviation;
        }
      }
    }
    double[] moments = new double[groupCount * groupLength(d)];
    for (int group = 0, at = 0; group < groupCount; group++, at += groupLength(d)) {
      moments[at] = sizes[group];
      for (int j = 0; j < d && sizes[group] > 0; j++) {
        double shift = sums[group][j] / sizes[group];
        moments[at + 1 + j] = values[origins[group] + j] + shift;
        moments[at + 1 + d + j] = Math.max(0, squares[group][j] - shift * sums[group][j]);
      }
    }
    return moments;
  }

  /** The pairwise update of Chan, Golub and LeVeque. */
  public static void merge(double[] into, double[] other, int d) {
    for (int at = 0; at < into.length; at += groupLength(d)) {
      if (other[at] > 0) {
        double share = other[at] / (into[at] + other[at]);
        for (int j = at + 1; j <= at + d; j++) {
          double gap = other[j] - into[j];
          into[j] += gap * share;
          into[j + d] += other[j + d] + gap * share * into[at] * gap;
        }
        into[at] += other[at];
      }
    }
  }

  /** The population variance of a column, from the moments of one group. */
  public static double variance(double[] moments, int column) {
    return moments[1 + moments.length / 2 + column] / moments[0];
  }
}
