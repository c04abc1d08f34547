package qacluster.model.gmm;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import qacluster.model.DotProduct;
import qacluster.model.Ranking;
import qacluster.model.WeightedChoice;

/**
 * Fills the gaps of a row from its known cells. It is a mixture of many Gaussians with one
 * covariance, and of the categories' levels, fitted by stochastic EM (Celeux and Diebolt, 1985).
 * Immutable once it is fitted.
 */
public final class GapMixture implements Serializable {
  private static final long serialVersionUID = 1;

  /** Beyond this a gap gets its column's mean, since a row takes the cube of its gaps. */
  private static final int MAX_DIMENSIONS = 256;

  private static final int ITERATIONS = 20;
  private static final int ROWS_PER_COMPONENT = 10;
  private static final double RIDGE = 1e-3;
  private static final double LEVEL_PRIOR = 0.5;

  /** Components so much less likely than the best one have no say in the filling. */
  private static final double PLAUSIBLE = 0.1;

  /** These standardize the columns. */
  public final double[] centre;

  public final double[] scales;
  public final double[] logWeights;
  public final double[][] means;

  /** The inverse covariance P. It has no rows if the points are too wide. */
  public final double[][] precision;

  /** For each component, the log probability of every level. */
  public final double[][] logLevels;

  /** P μ of each component. */
  private final double[][] pulls;

  /** One row: its numbers with NaN for a gap, its known levels among all, and its weight. */
  public record Observation(double[] numbers, int[] levels, double weight) {}

  /** What a row's known cells say: each component's probability and its values for the gaps. */
  private record Posterior(int[] gaps, double[] chances, double[][] fills, double[][] covariance) {}

  public GapMixture(
      double[] centre,
      double[] scales,
      double[] logWeights,
      double[][] means,
      double[][] precision,
      double[][] logLevels) {
    this.centre = centre;
    this.scales = scales;
    this.logWeights = logWeights;
    this.means = means;
    this.precision = precision;
    this.logLevels = logLevels;
    pulls = Stream.of(means).map(mean -> times(precision, mean)).toArray(double[][]::new);
  }

  /** It has at least the {@code wanted} components, if there are the rows for them. */
  public static GapMixture fit(
      List<Observation> rows, double[] centre, double[] deviations, int levels, int wanted) {
    int d = centre.length;
    double[] scales = Arrays.stream(deviations).map(unit -> unit > 0 ? unit : 1).toArray();
    if (d > MAX_DIMENSIONS) {
      return new GapMixture(
          centre, scales, new double[1], new double[1][0], new double[0][], new double[1][0]);
    }
    int k =
        Math.max(
            1,
            Math.min(
                rows.size() / ROWS_PER_COMPONENT,
                Math.max(wanted, (int) Math.sqrt(rows.size()) / 2)));
    SplittableRandom random = new SplittableRandom(0);
    double[][] identity =
        MatrixUtils.createRealIdentityMatrix(d).scalarMultiply(Math.pow(k, 2.0 / d)).getData();
    GapMixture mixture =
        new GapMixture(
            centre, scales, new double[k], new double[k][d], identity, new double[k][levels]);
    mixture =
        new GapMixture(
            centre,
            scales,
            new double[k],
            mixture.seeds(rows, random),
            identity,
            new double[k][levels]);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      mixture = mixture.next(rows, random);
    }
    return mixture;
  }

  /** As k-means++, over the known cells. */
  private double[][] seeds(List<Observation> rows, SplittableRandom random) {
    List<double[]> points = rows.stream().map(row -> standardized(row.numbers)).toList();
    double[] chances = rows.stream().mapToDouble(Observation::weight).toArray();
    double[][] seeds = new double[means.length][];
    for (int c = 0; c < seeds.length; c++) {
      seeds[c] = points.get(WeightedChoice.draw(chances, random).orElse(0));
      for (int i = 0; i < chances.length; i++) {
        double square = 0;
        for (int j = 0; j < centre.length; j++) {
          square +=
              Double.isNaN(rows.get(i).numbers[j])
                  ? 0
                  : Math.pow(points.get(i)[j] - seeds[c][j], 2);
        }
        square *= rows.get(i).weight;
        chances[i] = c == 0 ? square : Math.min(chances[i], square);
      }
    }
    return seeds;
  }

  private GapMixture next(List<Observation> rows, SplittableRandom random) {
    int d = centre.length;
    double unit = rows.stream().mapToDouble(Observation::weight).average().orElse(1);
    double[] sizes = new double[means.length];
    double[][] sums = new double[means.length][d];
    double[][] counts = new double[means.length][logLevels[0].length];
    double[][] scatter = new double[d][d];
    for (Observation row : rows) {
      double weight = row.weight / unit;
      double[] point = standardized(row.numbers);
      Posterior posterior = posterior(row, point);
      int c = WeightedChoice.draw(posterior.chances, random).orElse(0);
      for (int a = 0; a < posterior.gaps.length; a++) {
        point[posterior.gaps[a]] = posterior.fills[c][a];
        for (int b = 0; b <= a; b++) {
          scatter[posterior.gaps[a]][posterior.gaps[b]] += weight * posterior.covariance[a][b];
        }
      }
      sizes[c] += weight;
      IntStream.of(row.levels).forEach(level -> counts[c][level] += weight);
      for (int i = 0; i < d; i++) {
        sums[c][i] += weight * point[i];
        for (int j = 0; j <= i; j++) {
          scatter[i][j] += weight * point[i] * point[j];
        }
      }
    }
    return estimated(sizes, sums, counts, scatter);
  }

  /** The {@code scatter} is the lower triangle of Σ x xᵀ. */
  private GapMixture estimated(
      double[] sizes, double[][] sums, double[][] counts, double[][] scatter) {
    int d = centre.length;
    double total = StatUtils.sum(sizes);
    double[][] estimates = new double[sizes.length][];
    double[][] levels = new double[sizes.length][];
    for (int c = 0; c < sizes.length; c++) {
      double size = sizes[c];
      estimates[c] = size > 0 ? MathArrays.scale(1 / size, sums[c]) : means[c];
      levels[c] =
          Arrays.stream(counts[c])
              .map(count -> Math.log((count + LEVEL_PRIOR) / (size + 2 * LEVEL_PRIOR)))
              .toArray();
      for (int i = 0; i < d; i++) {
        for (int j = 0; j <= i; j++) {
          scatter[i][j] -= sums[c][i] * estimates[c][j];
        }
      }
    }
    // With few rows, the correlations shrink towards 0.
    for (int i = 0; i < d; i++) {
      scatter[i][i] = Math.max(0, scatter[i][i]) / total + RIDGE;
      for (int j = 0; j < i; j++) {
        scatter[i][j] /= total + d;
        scatter[j][i] = scatter[i][j];
      }
    }
    return new GapMixture(
        centre,
        scales,
        Arrays.stream(sizes).map(size -> Math.log(size + LEVEL_PRIOR)).toArray(),
        estimates,
        inverse(scatter),
        levels);
  }

  /** With 0 in the gaps. */
  private double[] standardized(double[] numbers) {
    double[] point = new double[centre.length];
    Arrays.setAll(point, j -> Double.isNaN(numbers[j]) ? 0 : (numbers[j] - centre[j]) / scales[j]);
    return point;
  }

  /**
   * A component's cost is xᵀPx − 2 μᵀPx + μᵀPμ, and its least over the gaps is that of the known
   * cells alone. The term that all components share is left out.
   */
  private Posterior posterior(Observation row, double[] point) {
    int[] gaps =
        IntStream.range(0, point.length).filter(j -> Double.isNaN(row.numbers[j])).toArray();
    double[][] covariance =
        inverse(
            IntStream.of(gaps)
                .mapToObj(i -> IntStream.of(gaps).mapToDouble(j -> precision[i][j]).toArray())
                .toArray(double[][]::new));
    double[] known =
        IntStream.of(gaps).mapToDouble(gap -> DotProduct.of(precision[gap], point)).toArray();
    double[] logs = logWeights.clone();
    double[][] fills = new double[logs.length][];
    double[] pull = new double[gaps.length];
    for (int c = 0; c < logs.length; c++) {
      for (int at = 0; at < gaps.length; at++) {
        pull[at] = pulls[c][gaps[at]] - known[at];
      }
      fills[c] = times(covariance, pull);
      logs[c] +=
          DotProduct.of(pulls[c], point)
              + (DotProduct.of(pull, fills[c]) - DotProduct.of(pulls[c], means[c])) / 2;
      for (int level : row.levels) {
        logs[c] += logLevels[c][level];
      }
    }
    double most = StatUtils.max(logs);
    Arrays.setAll(logs, c -> StrictMath.exp(logs[c] - most));
    return new Posterior(gaps, logs, fills, covariance);
  }

  /**
   * Puts values into the gaps of the row's numbers. They are those of the plausible component that
   * comes nearest to the expected values, which themselves could lie between two clusters.
   */
  public void fill(Observation row) {
    if (precision.length == 0) {
      Arrays.setAll(
          row.numbers,
          j -> j < centre.length && Double.isNaN(row.numbers[j]) ? centre[j] : row.numbers[j]);
      return;
    }
    Posterior posterior = posterior(row, standardized(row.numbers));
    double[] expected = new double[posterior.gaps.length];
    double total = StatUtils.sum(posterior.chances);
    for (int c = 0; c < means.length; c++) {
      for (int at = 0; at < expected.length; at++) {
        expected[at] += posterior.chances[c] / total * posterior.fills[c][at];
      }
    }
    int nearest =
        Ranking.highest(
            means.length,
            c ->
                posterior.chances[c] < PLAUSIBLE
                    ? Double.NEGATIVE_INFINITY
                    : -MathArrays.distance(expected, posterior.fills[c]));
    for (int at = 0; at < expected.length; at++) {
      int column = posterior.gaps[at];
      row.numbers[column] = centre[column] + scales[column] * posterior.fills[nearest][at];
    }
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int row = 0; row < product.length; row++) {
      product[row] = DotProduct.of(matrix[row], vector);
    }
    return product;
  }

  /** Of a positive definite matrix. */
  private static double[][] inverse(double[][] matrix) {
    int size = matrix.length;
    double[] factor = new double[Triangle.length(size)];
    for (int row = 0; row < size; row++) {
      System.arraycopy(matrix[row], 0, factor, Triangle.length(row), row + 1);
    }
    Triangle.factorize(factor, size);
    Triangle.invert(factor, size);
    double[][] inverse = new double[size][size];
    for (int row = 0, at = 0; row < size; at += ++row) {
      for (int i = 0; i <= row; i++) {
        for (int j = 0; j <= row; j++) {
          inverse[i][j] += factor[at + i] * factor[at + j];
        }
      }
    }
    return inverse;
  }
}
