package qacluster.model.algebra;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qacluster.model.SparsePoints;

/**
 * The leading principal components of sparse points, by the randomized range finder with power
 * iterations (Halko, Martinsson and Tropp, 2011). The points are never centred or made dense.
 */
public final class RandomizedPca {
  private static final int OVERSAMPLING = 10;
  private static final int POWER_ITERATIONS = 6;

  private RandomizedPca() {}

  /** {@code count} is at most {@code columns}. */
  public static PrincipalAxes of(SparsePoints points, int columns, int count) {
    int rank = Math.min(columns, count + OVERSAMPLING);
    double weight = IntStream.range(0, points.size()).mapToDouble(points::weight).sum();
    double[] means = means(points, columns, weight);
    SplittableRandom random = new SplittableRandom(1);
    double[] basis = new double[Math.multiplyExact(columns, rank)];
    double[] image = DoubleStream.generate(random::nextGaussian).limit(basis.length).toArray();
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      basis = DenseAlgebra.orthonormalized(image, columns);
      image = scatterTimes(points, means, basis);
    }
    DenseAlgebra.Eigen eigen =
        DenseAlgebra.eigen(DenseAlgebra.transposedProduct(basis, image, columns), rank);
    double scatter =
        IntStream.range(0, points.size())
                .mapToDouble(point -> points.weight(point) * points.squaredLength(point))
                .sum()
            - weight * Arrays.stream(means).map(x -> x * x).sum();
    PrincipalAxes inBasis = PrincipalAxes.leading(eigen, count, scatter);
    return new PrincipalAxes(
        DenseAlgebra.product(basis, columns, inBasis.components()), inBasis.varianceShares());
  }

  private static double[] means(SparsePoints points, int columns, double weight) {
    double[] means = new double[columns];
    for (int point = 0; point < points.size(); point++) {
      for (int entry = points.start(point); entry < points.end(point); entry++) {
        means[points.columns()[entry]] += points.weight(point) * points.values()[entry] / weight;
      }
    }
    return means;
  }

  /**
   * Σ (x − mean)(x − mean)ᵀ × basis. The scores sum to 0, so the first factor needs no centring.
   */
  private static double[] scatterTimes(SparsePoints points, double[] means, double[] basis) {
    int[] columns = points.columns();
    double[] values = points.values();
    double[] offsets = DenseAlgebra.transposedProduct(basis, means, means.length);
    double[] image = new double[basis.length];
    IntStream.range(0, offsets.length)
        .parallel()
        .forEach(
            vector -> {
              int first = vector * means.length;
              for (int point = 0; point < points.size(); point++) {
                double score = -offsets[vector];
                for (int entry = points.start(point); entry < points.end(point); entry++) {
                  score += values[entry] * basis[first + columns[entry]];
                }
                for (int entry = points.start(point); entry < points.end(point); entry++) {
                  image[first + columns[entry]] += points.weight(point) * score * values[entry];
                }
              }
            });
    return image;
  }
}
