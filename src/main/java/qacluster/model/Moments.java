package qacluster.model;

import java.util.List;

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
    double[] row = new double[d];
    double[] sizes = new double[groupCount];
    double[][] firsts = new double[groupCount][d];
    double[][] sums = new double[groupCount][d];
    double[][] squares = new double[groupCount][d];
    for (int i = 0, n = points.size(); i < n; i++) {
      int group = groups.get(i);
      if (sizes[group] == 0) {
        points.copyRow(i, firsts[group], 0);
      }
      points.copyRow(i, row, 0);
      sizes[group] += points.weight(i);
      addDeviations(row, points.weight(i), firsts[group], sums[group], squares[group]);
    }
    double[] moments = new double[groupCount * groupLength(d)];
    for (int group = 0, at = 0; group < groupCount; group++, at += groupLength(d)) {
      moments[at] = sizes[group];
      for (int j = 0; j < d && sizes[group] > 0; j++) {
        double shift = sums[group][j] / sizes[group];
        moments[at + 1 + j] = firsts[group][j] + shift;
        moments[at + 1 + d + j] = Math.max(0, squares[group][j] - shift * sums[group][j]);
      }
    }
    return moments;
  }

  private static void addDeviations(
      double[] row, double weight, double[] origin, double[] sums, double[] squares) {
    for (int j = 0; j < row.length; j++) {
      double deviation = row[j] - origin[j];
      sums[j] += weight * deviation;
      squares[j] += weight * deviation * deviation;
    }
  }

  /** Of all points as one group. */
  public static double[] of(Points points) {
    return of(points, Labels.zeros(points.size(), 1), 1);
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

  /** The pairwise update of Chan, Golub and LeVeque. It changes and returns {@code into}. */
  public static double[] merge(double[] into, double[] other, int d) {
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
    return into;
  }

  /** The population variance of a column, from the moments of one group. */
  public static double variance(double[] moments, int column) {
    return moments[1 + moments.length / 2 + column] / moments[0];
  }
}
