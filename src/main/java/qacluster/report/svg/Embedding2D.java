package qacluster.report.svg;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.Member;

/**
 * Places items in the plane so that neighbours lie close: each link pulls, and random other items
 * push. This is the negative-sampling descent of LargeVis and UMAP with a Cauchy kernel.
 */
public final class Embedding2D {
  private static final int NEIGHBOURS = 8;
  private static final int EPOCHS = 120;
  private static final int PUSHES_PER_LINK = 4;
  private static final double LONGEST_STEP = 4;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  final double[] x;
  final double[] y;

  /** Lays out items of which item i is linked to the items {@code links[i]}. */
  Embedding2D(List<Member> items, int[][] links, ClusterRanking ranking) {
    SplittableRandom random = new SplittableRandom(1);
    x = new double[items.size()];
    y = new double[items.size()];
    // Starting each cluster in one place spares the epochs that a random start needs to untangle.
    for (int i = 0; i < x.length; i++) {
      int slot = ranking.slot(items.get(i).cluster);
      double radius = 8 * Math.sqrt((slot + 0.5) / ranking.restSlot());
      x[i] = radius * StrictMath.cos(slot * GOLDEN_ANGLE) + random.nextDouble(-1, 1);
      y[i] = radius * StrictMath.sin(slot * GOLDEN_ANGLE) + random.nextDouble(-1, 1);
    }
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      double rate = 1 - (double) epoch / EPOCHS;
      for (int i = 0; i < x.length; i++) {
        for (int j : links[i]) {
          pull(i, j, rate);
          for (int push = 0; push < PUSHES_PER_LINK; push++) {
            push(i, random.nextInt(x.length), rate);
          }
        }
      }
    }
  }

  /** Links each item to those with the nearest sketches. */
  public static int[][] nearest(List<double[]> sketches) {
    int count = sketches.size();
    int[][] links = new int[count][Math.min(NEIGHBOURS, count / 3)];
    double[][] distances = new double[count][Math.min(NEIGHBOURS, count / 3)];
    Arrays.stream(distances).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    double[][] columns = new double[count == 0 ? 0 : sketches.get(0).length][];
    Arrays.setAll(columns, axis -> sketches.stream().mapToDouble(sketch -> sketch[axis]).toArray());
    double[] norms = new double[count];
    for (int i = 0; i < count; i++) {
      double[] dots = dots(columns, i);
      norms[i] = dots[i];
      for (int j = 0; j < i; j++) {
        double distance = norms[i] + norms[j] - 2 * dots[j];
        keepIfNear(links[i], distances[i], j, distance);
        keepIfNear(links[j], distances[j], i, distance);
      }
    }
    return links;
  }

  private void pull(int i, int j, double rate) {
    double dx = x[j] - x[i];
    double dy = y[j] - y[i];
    double step = rate / (1 + dx * dx + dy * dy);
    x[i] += step * dx;
    y[i] += step * dy;
    x[j] -= step * dx;
    y[j] -= step * dy;
  }

  private void push(int i, int from, double rate) {
    double dx = x[i] - x[from];
    double dy = y[i] - y[from];
    double squared = dx * dx + dy * dy;
    double force = 2 / ((0.001 + squared) * (1 + squared));
    x[i] += rate * Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, force * dx));
    y[i] += rate * Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, force * dy));
  }

  private static void keepIfNear(int[] links, double[] distances, int other, double distance) {
    for (int place = links.length - 1; place >= 0 && distance < distances[place]; place--) {
      if (place + 1 < links.length) {
        links[place + 1] = links[place];
        distances[place + 1] = distances[place];
      }
      links[place] = other;
      distances[place] = distance;
    }
  }

  /**
   * An item's products with itself and all before it. The sketches of short documents are mostly
   * zeros.
   */
  private static double[] dots(double[][] columns, int item) {
    double[] dots = new double[item + 1];
    for (double[] column : columns) {
      double value = column[item];
      int end = value == 0 ? 0 : dots.length;
      for (int other = 0; other < end; other++) {
        dots[other] += value * column[other];
      }
    }
    return dots;
  }
}
