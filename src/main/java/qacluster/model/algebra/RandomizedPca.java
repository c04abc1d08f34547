package qacluster.model.algebra;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qacluster.model.SparsePoints;

/**
 * The leading principal components of sparse points, by the randomized range finder with power
 * iterations (Halko, Martinsson and Tropp, 2011). The points are never centred or made dense.
 *
 * @param components column by column, the strongest first
 * @param varianceShares of the whole variance, for each component
 */
public record RandomizedPca(double[] components, double[] varianceShares) {
  private static final int OVERSAMPLING = 10;
  private static final int POWER_ITERATIONS = 6;

  /** {@code count} is at most {@code columns}. */
  public static RandomizedPca of(SparsePoints points, int columns, int count) {
    int rank = Math.min(columns, count + OVERSAMPLING);
    double[] means = means(points, columns);
    SplittableRandom random = new SplittableRandom(1);
    double[] basis = new double[Math.multiplyExact(columns, rank)];
    double[] image = DoubleStream.generate(random::nextGaussian).limit(basis.length).toArray();
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      basis = DenseAlgebra.orthonormalized(image, columns);
      image = scatterTimes(points, means, basis);
    }
    DenseAlgebra.Eigen eigen =
        DenseAlgebra.eigen(DenseAlgebra.transposedProduct(basis, image, columns), rank);
    double[] rotation = new double[rank * count];
    Arrays.setAll(rotation, at -> eigen.vectors()[(rank - 1 - at / rank) * rank + at % rank]);
    double scatter =
        Arrays.stream(points.values()).map(x -> x * x).sum()
            - points.size() * Arrays.stream(means).map(x -> x * x).sum();
    return new RandomizedPca(
        DenseAlgebra.product(basis, columns, rotation),
        IntStream.range(0, count)
            .mapToDouble(i -> Math.max(0, eigen.values()[rank - 1 - i]) / scatter)
            .toArray());
  }

  private static double[] means(SparsePoints points, int columns) {
    double[] means = new double[columns];
    for (int entry = 0; entry < points.columns().length; entry++) {
      means[points.columns()[entry]] += points.values()[entry] / points.size();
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
                  image[first + columns[entry]] += score * values[entry];
                }
              }
            });
    return image;
  }
}
