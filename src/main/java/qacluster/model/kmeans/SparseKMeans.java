package qacluster.model.kmeans;

import java.util.Arrays;
import java.util.Optional;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.RunningSums;
import qacluster.model.SparsePoints;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;

/**
 * {@link KMeans} for sparse points. Its statistics are padded rows with a number for each cluster:
 * the weights, the weighted squared lengths, and then each column's weighted sum.
 */
public final class SparseKMeans implements RunningSums<SparsePoints> {
  private static final long serialVersionUID = 1L;

  static final int ROWS_BEFORE_COLUMNS = 2;

  private final int k;
  private final int width;
  private final int columns;
  private final Distance distance;
  private final double unit;

  /** {@code magnitude} is the size of the largest value, so that costs fit into floats. */
  public SparseKMeans(int k, int columns, Distance distance, double magnitude) {
    this.k = k;
    this.columns = columns;
    this.distance = distance;
    width = Kernels.padded(k);
    unit = distance == Distance.COSINE ? 1 : Math.max(magnitude * magnitude, Double.MIN_NORMAL);
  }

  public static long statisticsLength(int k, int columns) {
    return (ROWS_BEFORE_COLUMNS + (long) columns) * Kernels.padded(k);
  }

  @Override
  public boolean weighsRows() {
    return true;
  }

  @Override
  public int k() {
    return k;
  }

  /** Two sparse points hardly ever share a column, so single points make poor seeds. */
  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofMixture(false, false);
  }

  @Override
  public int items(SparsePoints points) {
    return points.size();
  }

  @Override
  public double[] sums(SparsePoints points, Labels labels) {
    double[] sums = new double[Math.toIntExact(statisticsLength(k, columns))];
    for (int point = 0; point < points.size(); point++) {
      add(points, point, points.weight(point), labels.get(point), sums);
    }
    return sums;
  }

  private void add(SparsePoints points, int point, double weight, int cluster, double[] sums) {
    sums[cluster] += weight;
    sums[width + cluster] += weight * points.squaredLength(point);
    addToColumns(points, point, weight, sums, width, cluster);
  }

  @Override
  public double[] change(SparsePoints points, Labels before, Labels after, double[] sums) {
    double[] change = new double[sums.length];
    for (int point = 0; point < points.size(); point++) {
      if (before.get(point) != after.get(point)) {
        add(points, point, -points.weight(point), before.get(point), change);
        add(points, point, points.weight(point), after.get(point), change);
      }
    }
    return change;
  }

  @Override
  public void apply(double[] sums, double[] change) {
    Arrays.setAll(
        sums,
        at ->
            at < width
                ? RunningSums.sizeAfter(sums[at], change[at])
                : sums[at % width] > 0 ? sums[at] + change[at] : 0);
  }

  @Override
  public Optional<Objective<SparsePoints>> withK(int clusters) {
    return Optional.of(new SparseKMeans(clusters, columns, distance, Math.sqrt(unit)));
  }

  static void addToColumns(
      SparsePoints points, int point, double weight, double[] sums, int width, int cluster) {
    int[] columns = points.columns();
    double[] values = points.values();
    for (int entry = points.start(point), end = points.end(point); entry < end; entry++) {
      sums[(ROWS_BEFORE_COLUMNS + columns[entry]) * width + cluster] += weight * values[entry];
    }
  }

  @Override
  public double energy(Statistics statistics) {
    double[] scatters = scatters(statistics.sums(), squaredSums(statistics.sums()));
    double energy = 0;
    for (int c = 0; c < k; c++) {
      energy += distance.energy(statistics.sums()[c], scatters[c]);
    }
    return energy;
  }

  @Override
  public double[] sizes(Statistics statistics) {
    return Arrays.copyOf(statistics.sums(), k);
  }

  /** |Σ w x|² of each cluster. */
  private double[] squaredSums(double[] sums) {
    double[] squares = new double[k];
    for (int row = ROWS_BEFORE_COLUMNS * width; row < sums.length; row += width) {
      for (int c = 0; c < k; c++) {
        squares[c] += sums[row + c] * sums[row + c];
      }
    }
    return squares;
  }

  private double[] scatters(double[] sums, double[] squaredSums) {
    double[] scatters = new double[k];
    Arrays.setAll(
        scatters, c -> sums[c] > 0 ? Math.max(0, sums[width + c] - squaredSums[c] / sums[c]) : 0);
    return scatters;
  }

  @Override
  public double costUnit() {
    return unit;
  }

  @Override
  public ConditionalCosts conditional(SparsePoints points, Labels labels, Statistics statistics) {
    double[] sums = statistics.sums();
    double[] squaredSums = squaredSums(sums);
    return new SparseKMeansCosts(
        points,
        distance.loss(Arrays.copyOf(sums, k), scatters(sums, squaredSums), unit),
        sums,
        squaredSums,
        unit);
  }

  /** Each cluster's size, then its mean. An empty cluster lies at the origin. */
  public double[][] sizesAndMeans(Statistics statistics) {
    double[] sums = statistics.sums();
    double[][] clusters = new double[k][1 + columns];
    for (int c = 0; c < k; c++) {
      clusters[c][0] = sums[c];
      for (int j = 0; j < columns && sums[c] > 0; j++) {
        clusters[c][1 + j] = sums[(ROWS_BEFORE_COLUMNS + j) * width + c] / sums[c];
      }
    }
    return clusters;
  }
}
