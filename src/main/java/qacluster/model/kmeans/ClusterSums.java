package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.RunningSums;

/**
 * Each cluster's weight, mean and scatter, cluster after cluster in one array. They are {@link
 * Moments} without the squares of single columns, and so half as long.
 */
final class ClusterSums {
  private ClusterSums() {}

  static int groupLength(int dimensions) {
    return dimensions + 2;
  }

  /** By Welford's update, so that equal points have exactly their mean. */
  static double[] of(Points points, Labels labels, int k) {
    int d = points.dimensions();
    double[] sums = new double[Math.multiplyExact(k, groupLength(d))];
    double[] row = new double[d];
    for (int point = 0; point < points.size(); point++) {
      points.copyRow(point, row, 0);
      add(sums, labels.get(point) * groupLength(d), row, 0, d, points.weight(point));
    }
    return sums;
  }

  static void merge(double[] into, double[] other, int d) {
    for (int at = 0; at < into.length; at += groupLength(d)) {
      add(into, at, other, at + 1, d, other[at]);
      into[at + 1 + d] += other[at + 1 + d];
    }
  }

  private static void add(double[] sums, int at, double[] values, int from, int d, double weight) {
    if (weight == 0) {
      return;
    }
    if (sums[at] == 0) {
      System.arraycopy(values, from, sums, at + 1, d);
    } else {
      double share = weight / (sums[at] + weight);
      sums[at + 1 + d] +=
          share * sums[at] * addGaps(values, from, sums, at + 1, share, sums, at + 1, d);
    }
    sums[at] += weight;
  }

  /** Adds factor × (values − origin) to the target, and returns |values − origin|². */
  private static double addGaps(
      double[] values,
      int from,
      double[] origin,
      int start,
      double factor,
      double[] target,
      int at,
      int d) {
    // Two sums, since each addition would otherwise wait for the last.
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j + 1 < d; j += 2) {
      double first = values[from + j] - origin[start + j];
      double second = values[from + j + 1] - origin[start + j + 1];
      target[at + j] += factor * first;
      target[at + j + 1] += factor * second;
      even += first * first;
      odd += second * second;
    }
    if (j < d) {
      double last = values[from + j] - origin[start + j];
      target[at + j] += factor * last;
      even += last * last;
    }
    return even + odd;
  }

  /**
   * What the points that have moved add to each cluster's weight, and to its sums of deviations and
   * of their squares. Deviations are from the cluster's mean, or for an empty one from the centre.
   */
  static double[] change(
      Points points, Labels before, Labels after, double[] sums, double[] centre) {
    int length = groupLength(centre.length);
    double[] change = new double[sums.length];
    double[] row = new double[centre.length];
    for (int point = 0; point < points.size(); point++) {
      if (before.get(point) != after.get(point)) {
        points.copyRow(point, row, 0);
        addDeviation(row, -points.weight(point), before.get(point) * length, sums, centre, change);
        addDeviation(row, points.weight(point), after.get(point) * length, sums, centre, change);
      }
    }
    return change;
  }

  private static void addDeviation(
      double[] row, double weight, int at, double[] sums, double[] centre, double[] change) {
    boolean empty = sums[at] == 0;
    change[at] += weight;
    change[at + 1 + row.length] +=
        weight
            * addGaps(
                row,
                0,
                empty ? centre : sums,
                empty ? 0 : at + 1,
                weight,
                change,
                at + 1,
                row.length);
  }

  /** Adds the sum of all shards' {@link #change}s. */
  static void apply(double[] sums, double[] change, double[] centre) {
    int d = centre.length;
    for (int at = 0; at < sums.length; at += groupLength(d)) {
      double size = RunningSums.sizeAfter(sums[at], change[at]);
      if (size == 0) {
        Arrays.fill(sums, at, at + groupLength(d), 0);
        continue;
      }
      if (sums[at] == 0) {
        System.arraycopy(centre, 0, sums, at + 1, d);
      }
      double scatter = sums[at + 1 + d] + change[at + 1 + d];
      for (int j = at + 1; j <= at + d; j++) {
        double shift = change[j] / size;
        sums[j] += shift;
        scatter -= shift * change[j];
      }
      sums[at] = size;
      sums[at + 1 + d] = Math.max(0, scatter);
    }
  }
}
