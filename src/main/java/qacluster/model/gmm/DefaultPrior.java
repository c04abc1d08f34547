package qacluster.model.gmm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Points;

/**
 * What a fit takes for the parts of its prior that are not given.
 *
 * @param scale a typical column's variance within clusters, as a part of its whole variance
 * @param floors for each column, a part of its variance within clusters, which keeps tight ones
 *     apart, and more where its values tie
 * @param leastFloors the part of the floors that even thin clusters keep
 */
public record DefaultPrior(double scale, double[] floors, double[] leastFloors) {
  /**
   * On each level of a category. Most clusters are nearly pure in many columns, which a flat prior
   * would not expect.
   */
  public static final double ETA = 0.25;

  /** Where clusters are single values. */
  private static final double MIN_SCALE = 1e-6;

  /** Of a column's variance within clusters. */
  private static final double FLOOR = 0.1;

  /** Leaves a floor to a column that the others determine. */
  private static final double RIDGE = 0.02;

  /** What is left of the usual floors and scale while thin clusters are sought. */
  private static final double SHARP = 0.01;

  /**
   * Clusters are thin if some column varies this many times less across them than in round ones.
   * Heavy tails alone stay below.
   */
  private static final double THINNESS = 10;

  /**
   * Of an average cluster. A value so common, such as the 0 of an amount, would pass for a thin
   * cluster.
   */
  private static final double SPIKE = 0.25;

  /** As {@link #RIDGE}, for clusters that are known to be thin. */
  private static final double THIN_RIDGE = 0.001;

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
  public static DefaultPrior of(Points all, CategoricalFactors categories, int k, boolean partial) {
    int d = all.dimensions() - categories.columns();
    if (d == 0) {
      return new DefaultPrior(1, new double[0], new double[0]);
    }
    Points points = all.leading(d);
    // What one of k equal clusters has if they tile the data.
    double tiling = Math.pow(k, -2.0 / all.dimensions());
    if (points.size() <= k) {
      return new DefaultPrior(tiling, new double[d], new double[d]);
    }
    double[] moments = Moments.of(points);
    List<double[]> ties =
        IntStream.range(0, d).mapToObj(column -> valueFrequencies(points, column)).toList();
    double[] floors = ties.stream().mapToDouble(DefaultPrior::tieFloor).toArray();
    double[] leastFloors = floors.clone();
    GaussianMixture seeder =
        new GaussianMixture(
            k,
            new GaussianPrior(Covariance.DIAGONAL, 1, 1, 1, floors, categories),
            Moments.of(all));
    SplittableRandom random = new SplittableRandom(0);
    Labels labels = seeder.starts().round(all, seeder.seedingSample(all, random), k, random);
    double[] clusters = Moments.of(points, labels, k);
    double[] within = new double[d];
    Arrays.setAll(
        within,
        j ->
            IntStream.range(0, k)
                .mapToDouble(c -> clusters[c * Moments.groupLength(d) + 1 + d + j])
                .sum());
    double[] precisions = partial ? precisions(points, labels, clusters, within) : new double[0];
    double[] parts = new double[d];
    Arrays.setAll(parts, j -> within[j] == 0 ? 0 : within[j] / moments[1 + d + j]);
    // As floats, they do not depend on how a native library rounds.
    Arrays.setAll(
        floors, j -> (float) (floors[j] + FLOOR * parts[j] / (partial ? precisions[j] : 1)));
    Arrays.setAll(
        leastFloors, j -> StatUtils.max(ties.get(j)) > SPIKE / k ? floors[j] : leastFloors[j]);
    return new DefaultPrior(scale(parts, tiling), floors, leastFloors);
  }

  /** The geometric mean of the columns' parts, but at most a limit. */
  private static double scale(double[] parts, double limit) {
    double typical =
        Math.exp(
            Arrays.stream(parts)
                .filter(part -> part > 0)
                .map(Math::log)
                .average()
                .orElse(Double.NEGATIVE_INFINITY));
    return Math.max(MIN_SCALE, Math.min(limit, typical));
  }

  /** A prior whose floors hide no cluster, however thin. */
  public GaussianPrior sharp(double alpha, CategoricalFactors categories) {
    double[] low = new double[floors.length];
    Arrays.setAll(low, j -> leastFloors[j] + SHARP * (floors[j] - leastFloors[j]));
    return new GaussianPrior(
        Covariance.FULL, alpha, kappa(SHARP * scale), SHARP * scale, low, categories);
  }

  /**
   * This prior, or that of the given clusters if they are thin. A floor costs a cluster in
   * proportion to its precision, so the clusters' variances are averaged harmonically.
   *
   * @param clusters as fitted under the {@link #sharp} prior to points of these {@code moments}
   */
  public DefaultPrior following(List<Gaussian> clusters, double[] moments) {
    int d = floors.length;
    double[] precisions = new double[d];
    for (Gaussian cluster : clusters) {
      double[] own = cluster.covariance().clone();
      IntStream.range(0, d).forEach(j -> own[j * d + j] *= 1 + THIN_RIDGE);
      double[] inverse =
          new GaussianDensity(new Gaussian(cluster.size(), cluster.mean(), own)).precisions();
      Arrays.setAll(
          precisions,
          j ->
              precisions[j]
                  + cluster.size() / moments[0] * inverse[j] * Moments.variance(moments, j));
    }
    double[] parts =
        Arrays.stream(precisions)
            .map(precision -> precision > 0 ? (float) (1 / precision) : 0)
            .toArray();
    double[] lower = new double[d];
    Arrays.setAll(lower, j -> Math.min(floors[j], (float) (leastFloors[j] + FLOOR * parts[j])));
    boolean thin = IntStream.range(0, d).anyMatch(j -> floors[j] > THINNESS * lower[j]);
    return thin ? new DefaultPrior(scale(parts, scale), lower, leastFloors) : this;
  }

  /** The diagonal of the inverse of the correlations within the clusters, with the ridge. */
  private static double[] precisions(
      Points points, Labels labels, double[] clusters, double[] within) {
    int d = points.dimensions();
    double[] correlations = new double[d * d];
    for (int point = 0; point < points.size(); point++) {
      double[] row = points.row(point);
      int mean = labels.get(point) * Moments.groupLength(d) + 1;
      for (int i = 0; i < d; i++) {
        row[i] = within[i] == 0 ? 0 : (row[i] - clusters[mean + i]) / Math.sqrt(within[i]);
        for (int j = 0; j < i; j++) {
          correlations[i * d + j] += points.weight(point) * row[i] * row[j];
        }
      }
    }
    IntStream.range(0, d).forEach(j -> correlations[j * d + j] = 1 + RIDGE);
    // A density reads only the lower triangle.
    return new GaussianDensity(new Gaussian(0, new double[d], correlations)).precisions();
  }

  /**
   * A Gaussian gains without bound on values that are exactly equal, so a column is blurred by the
   * square of the odds that two rows tie in it. That is about the rounding of a column of a few
   * levels, and silences one that is nearly constant.
   */
  private static double tieFloor(double[] frequencies) {
    double tie = StatUtils.sumSq(frequencies);
    double odds = tie / Math.max(1 - tie, 1 / MAX_ODDS);
    return TIE_FLOOR * odds * odds;
  }

  private static double[] valueFrequencies(Points points, int column) {
    Map<Double, Double> weights = new HashMap<>();
    for (int point = 0; point < points.size(); point++) {
      weights.merge(points.get(point, column), points.weight(point), Double::sum);
    }
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    return weights.values().stream().mapToDouble(weight -> weight / total).toArray();
  }
}
