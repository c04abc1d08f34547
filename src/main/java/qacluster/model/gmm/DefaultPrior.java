package qacluster.model.gmm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.algebra.DenseAlgebra;

/**
 * What a fit takes for the parts of its prior that are not given.
 *
 * @param scale a typical column's variance within clusters, as a part of its whole variance
 * @param floors for each column, a part of its variance within clusters, which keeps tight ones
 *     apart, and more where its values tie
 */
public record DefaultPrior(double scale, double[] floors) {
  /** Where clusters are single values. */
  private static final double MIN_SCALE = 1e-6;

  /** Of a column's variance within clusters. */
  private static final double FLOOR = 0.1;

  /** Leaves a floor to a column that the others determine. */
  private static final double RIDGE = 0.02;

  private static final double TIE_FLOOR = 0.2;
  private static final double MAX_ODDS = 1e3;

  /**
   * A hard assignment pays for every point on a border, so under a flat prior it merges clusters
   * that overlap. This much pull towards equal sizes keeps them apart, yet allows sizes of 20 to 1.
   */
  public static double alpha(int k, double points) {
    return Math.max(1, 0.2 * points / k);
  }

  /** Lets cluster means spread ten times as widely as the data, in variance, whatever the scale. */
  public static double kappa(double scale) {
    return 0.1 * Math.min(scale, 1);
  }

  /**
   * Measured on a first partition of the points.
   *
   * @param partial floors count only the variance that the other columns leave unexplained, so that
   *     a thin, slanted cluster stays thin
   */
  public static DefaultPrior of(Points points, int k, boolean partial) {
    int d = points.dimensions();
    // What one of k equal clusters has if they tile the data.
    double tiling = Math.pow(k, -2.0 / d);
    if (points.size() <= k) {
      return new DefaultPrior(tiling, new double[d]);
    }
    double[] moments = Moments.of(points, Labels.zeros(points.size(), 1), 1);
    double[] floors =
        IntStream.range(0, d).mapToDouble(column -> tieFloor(points, column)).toArray();
    GaussianMixture seeder =
        new GaussianMixture(k, new GaussianPrior(Covariance.DIAGONAL, 1, 1, 1, floors), moments);
    Labels labels = seeder.firstLabels(points, new SplittableRandom(0), new SplittableRandom(0));
    double[] clusters = Moments.of(points, labels, k);
    double[] within = new double[d];
    Arrays.setAll(
        within,
        j ->
            IntStream.range(0, k)
                .mapToDouble(c -> clusters[c * Moments.groupLength(d) + 1 + d + j])
                .sum());
    double[] precisions =
        partial
            ? DenseAlgebra.inverse(correlations(points, labels, clusters, within), d)
            : new double[0];
    double[] parts = new double[d];
    Arrays.setAll(parts, j -> within[j] == 0 ? 0 : within[j] / moments[1 + d + j]);
    // As floats, they do not depend on how a native library rounds.
    Arrays.setAll(
        floors,
        j -> (float) (floors[j] + FLOOR * parts[j] / (partial ? precisions[j * d + j] : 1)));
    double typical =
        Math.exp(
            Arrays.stream(parts)
                .filter(part -> part > 0)
                .map(Math::log)
                .average()
                .orElse(Double.NEGATIVE_INFINITY));
    return new DefaultPrior(Math.max(MIN_SCALE, Math.min(tiling, typical)), floors);
  }

  /** Within the clusters, with the ridge. */
  private static double[] correlations(
      Points points, Labels labels, double[] clusters, double[] within) {
    int d = points.dimensions();
    double[] residuals = new double[points.size() * d];
    Arrays.setAll(
        residuals,
        at -> {
          int point = at % points.size();
          int j = at / points.size();
          double offset =
              points.get(point, j) - clusters[labels.get(point) * Moments.groupLength(d) + 1 + j];
          return within[j] == 0
              ? 0
              : offset * Math.sqrt(points.weight(point)) / Math.sqrt(within[j]);
        });
    double[] correlations = DenseAlgebra.transposedProduct(residuals, residuals, points.size());
    IntStream.range(0, d).forEach(j -> correlations[j * d + j] = 1 + RIDGE);
    return correlations;
  }

  /**
   * A Gaussian gains without bound on values that are exactly equal, so a column is blurred by the
   * square of the odds that two rows tie in it. That is about the rounding of a column of a few
   * levels, and silences one that is nearly constant.
   */
  private static double tieFloor(Points points, int column) {
    Map<Double, Double> weights = new HashMap<>();
    for (int point = 0; point < points.size(); point++) {
      weights.merge(points.get(point, column), points.weight(point), Double::sum);
    }
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    double tie =
        weights.values().stream().mapToDouble(weight -> weight / total * weight / total).sum();
    double odds = tie / Math.max(1 - tie, 1 / MAX_ODDS);
    return TIE_FLOOR * odds * odds;
  }
}
