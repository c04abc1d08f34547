package qacluster.model;

/**
 * Count, means and sums of squared deviations of groups of points, group after group in one array.
 * Deviations, unlike raw squares, keep their precision far from the origin.
 */
public final class Moments {
  private Moments() {}

  public static int groupLength(int dimensions) {
    return 1 + 2 * dimensions;
  }

  /** Two passes: the means, then the deviations from them. */
  public static double[] of(Points points, Labels groups, int groupCount) {
    int d = points.dimensions();
    int length = groupLength(d);
    double[] values = points.values();
    double[] moments = new double[groupCount * length];
    // Sums are taken from each group's first point, so that equal points have exactly their mean.
    int[] first = new int[groupCount];
    for (int i = 0, n = points.size(); i < n; i++) {
      int group = groups.get(i);
      int at = group * length;
      if (moments[at]++ == 0) {
        first[group] = i * d;
      }
      for (int j = 0, origin = first[group]; j < d; j++) {
        moments[at + 1 + j] += values[i * d + j] - values[origin + j];
      }
    }
    for (int group = 0, at = 0; group < groupCount; group++, at += length) {
      for (int j = 0; j < d && moments[at] > 0; j++) {
        moments[at + 1 + j] = values[first[group] + j] + moments[at + 1 + j] / moments[at];
      }
    }
    for (int i = 0, n = points.size(); i < n; i++) {
      int at = groups.get(i) * length + 1;
      for (int j = 0; j < d; j++) {
        double deviation = values[i * d + j] - moments[at + j];
        moments[at + d + j] += deviation * deviation;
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
}
