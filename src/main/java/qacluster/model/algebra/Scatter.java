package qacluster.model.algebra;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The weight, mean and scatter matrix of points, which add up over parts of the data. */
public final class Scatter implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Points that pass over a row of the matrix while it is in the cache. */
  private static final int TILE = 64;

  private double weight;
  private final double[] mean;

  /** The lower triangle. */
  private final double[][] products;

  private transient double[][] waiting;
  private transient double[] weights = new double[TILE];
  private transient int count;

  public Scatter(int dimensions) {
    mean = new double[dimensions];
    products = new double[dimensions][];
    Arrays.setAll(products, row -> new double[row + 1]);
    waiting = new double[TILE][dimensions];
  }

  /** Call {@link #finish} after the last. */
  public void add(double[] point, double itsWeight) {
    if (itsWeight > 0) {
      // Welford's update: the deviation from the mean so far, weighed by what the mean leaves of
      // it.
      double share = itsWeight / (weight + itsWeight);
      double[] deviation = waiting[count];
      for (int j = 0; j < mean.length; j++) {
        deviation[j] = point[j] - mean[j];
        mean[j] += share * deviation[j];
      }
      weights[count] = share * weight;
      weight += itsWeight;
      if (++count == TILE) {
        finish();
      }
    }
  }

  public Scatter finish() {
    Arrays.fill(weights, count, TILE, 0);
    for (int row = 0; row < mean.length; row++) {
      for (int first = 0; first < count; first += 4) {
        addFour(first, row, products[row]);
      }
    }
    count = 0;
    return this;
  }

  private void addFour(int first, int row, double[] sums) {
    double[] x0 = waiting[first];
    double[] x1 = waiting[first + 1];
    double[] x2 = waiting[first + 2];
    double[] x3 = waiting[first + 3];
    double a0 = weights[first] * x0[row];
    double a1 = weights[first + 1] * x1[row];
    double a2 = weights[first + 2] * x2[row];
    double a3 = weights[first + 3] * x3[row];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += a0 * x0[j] + a1 * x1[j] + a2 * x2[j] + a3 * x3[j];
    }
  }

  /** Takes in another finished part. */
  public Scatter merge(Scatter other) {
    double share = other.weight == 0 ? 0 : other.weight / (weight + other.weight);
    double[] gaps = new double[mean.length];
    Arrays.setAll(gaps, j -> other.mean[j] - mean[j]);
    for (int row = 0; row < mean.length; row++) {
      for (int j = 0; j <= row; j++) {
        products[row][j] += other.products[row][j] + share * weight * gaps[row] * gaps[j];
      }
      mean[row] += share * gaps[row];
    }
    weight += other.weight;
    return this;
  }

  /** The leading {@code wanted} eigenvectors, exactly. */
  public PrincipalAxes axes(int wanted) {
    int d = mean.length;
    double[] matrix = new double[d * d];
    Arrays.setAll(matrix, at -> products[Math.max(at / d, at % d)][Math.min(at / d, at % d)]);
    DenseAlgebra.Eigen eigen = DenseAlgebra.eigen(matrix, d);
    return PrincipalAxes.leading(
        eigen, wanted, IntStream.range(0, d).mapToDouble(j -> products[j][j]).sum());
  }
}
