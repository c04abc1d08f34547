package qacluster.model;

import java.util.List;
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
    // Each group's first point, and then the present one.
    double[] values = new double[Math.multiplyExact(groupCount + 1, d)];
    int present = groupCount * d;
    double[] sizes = new double[groupCount];

    double[][] sums = new double[groupCount][d];
    double[][] squares = new double[groupCount][d];
    for (int i = 0, n = points.size(); i < n; i++) {
      int group = groups.get(i);
      if (sizes[group] == 0) {
        points.copyRow(i, values, group * d);
      }
      points.copyRow(i, values, present);
      double weight = points.weight(i);
      sizes[group] += weight;
      if (weight == 1) {
        DistanceKernels.BEST.addDeviations(values, present, group * d, sums[group], squares[group]);
      } else {
        for (int j = 0; j < d; j++) {
          double deviation = values[present + j] - values[group * d + j];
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
        moments[at + 1 + j] = values[group * d + j] + shift;
        moments[at + 1 + d + j] = Math.max(0, squares[group][j] - shift * sums[group][j]);
      }
    }
    return moments;
  }

  /** Of one group, without a copy of its rows. */
  public static double[] of(List<double[]> rows, double[] weights) {
    int d = rows.get(0).length;
    double[] all = new double[groupLength(d)];
    double[] one = new double[all.length];
    for (int row = 0; row < weights.length; row++) {
      one[0] = weights[row];
      System.arraycopy(rows.get(row), 0, one, 1, d);
      merge(all, one, d);
    }
    return all;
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

  /**
   * What the points that have moved add to each group's weight, and to its sums of deviations and
   * of their squares. Deviations are from the group's mean, or for an empty group from the centre.
   * Such changes add up over shards.
   */
  public static double[] change(
      Points points, Labels before, Labels after, double[] moments, double[] centre) {
    int d = centre.length;
    double[] change = new double[moments.length];
    double[] row = new double[d];
    for (int point = 0; point < points.size(); point++) {
      if (before.get(point) != after.get(point)) {
        points.copyRow(point, row, 0);
        addDeviation(
            row,
            -points.weight(point),
            before.get(point) * groupLength(d),
            moments,
            centre,
            change);
        addDeviation(
            row, points.weight(point), after.get(point) * groupLength(d), moments, centre, change);
      }
    }
    return change;
  }

  private static void addDeviation(
      double[] row, double weight, int at, double[] moments, double[] centre, double[] change) {
    change[at] += weight;
    for (int j = 0; j < row.length; j++) {
      double deviation = row[j] - (moments[at] > 0 ? moments[at + 1 + j] : centre[j]);
      change[at + 1 + j] += weight * deviation;
      change[at + 1 + row.length + j] += weight * deviation * deviation;
    }
  }

  /** Adds the sum of all shards' {@link #change}s. */
  public static void apply(double[] moments, double[] change, double[] centre) {
    int d = centre.length;
    for (int at = 0; at < moments.length; at += groupLength(d)) {
      double size = RunningSums.sizeAfter(moments[at], change[at]);
      for (int j = at + 1; j <= at + d; j++) {
        double shift = size > 0 ? change[j] / size : 0;
        moments[j] = size > 0 ? (moments[at] > 0 ? moments[j] : centre[j - at - 1]) + shift : 0;
        moments[j + d] =
            size > 0 ? Math.max(0, moments[j + d] + change[j + d] - shift * change[j]) : 0;
      }
      moments[at] = size;
    }
  }

  /** The population variance of a column, from the moments of one group. */
  public static double variance(double[] moments, int column) {
    return moments[1 + moments.length / 2 + column] / moments[0];
  }
}
