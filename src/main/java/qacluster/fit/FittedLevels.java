package qacluster.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Matrix;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.ml.internal.ModelData;
import qacluster.model.gmm.CategoricalFactors;
import qacluster.prepare.stats.Categories;

/**
 * What a fitted mixture knows of its categories, which are the last entries of a point. Immutable.
 */
public final class FittedLevels implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String LEVELS = "levels";
  public static final String COUNTS = "levelCounts";
  private static final String ETA = "eta";

  private final CategoricalFactors factors;

  /** Cluster by cluster. */
  private final double[][] counts;

  private final double[][] logProbabilities;

  public FittedLevels(ModelData saved, int k) {
    factors =
        saved.numbers(ETA).length == 0
            ? CategoricalFactors.NONE
            : new CategoricalFactors(saved.wholeNumbers(LEVELS), saved.numbers(ETA)[0]);
    counts = saved.rows(COUNTS, k);
    logProbabilities =
        Stream.of(counts)
            .map(own -> Arrays.stream(factors.probabilities(own)).map(Math::log).toArray())
            .toArray(double[][]::new);
  }

  /** {@code counts} has those of each cluster in turn. */
  public static ModelData saved(CategoricalFactors factors, double[] counts) {
    return factors.columns() == 0
        ? new ModelData()
        : new ModelData()
            .with(
                LEVELS,
                IntStream.range(0, factors.columns())
                    .map(column -> factors.end(column) - factors.start(column))
                    .toArray())
            .with(COUNTS, counts)
            .with(ETA, new double[] {factors.eta});
  }

  public int columns() {
    return factors.columns();
  }

  /** The point's level among those of all columns; negative if it is unobserved. */
  private int level(double[] point, int column) {
    int entry = point.length - columns() + column;
    int levels = factors.end(column) - factors.start(column);
    double code = point[entry];
    if (code != Math.rint(code) || code < Categories.UNOBSERVED || code >= levels) {
      throw new UserError(
          Messages.format(
              "Feature %d is %s, but it is a category with the levels 0 to %d. Encode it as the training data was.",
              entry, code, levels - 1));
    }
    return code < 0 ? Categories.UNOBSERVED : factors.start(column) + (int) code;
  }

  /** Each cluster's log weight, with the log probability of the point's levels. */
  public double[] added(double[] logWeights, double[] point) {
    double[] logs = logWeights.clone();
    for (int column = 0; column < columns(); column++) {
      int level = level(point, column);
      for (int c = 0; level >= 0 && c < logs.length; c++) {
        logs[c] += logProbabilities[c][level];
      }
    }
    return logs;
  }

  /** A row for each cluster, and a column for each level of one category. */
  public Matrix probabilities(int column) {
    return Matrices.dense(
        counts.length,
        factors.end(column) - factors.start(column),
        IntStream.range(factors.start(column), factors.end(column))
            .boxed()
            .flatMapToDouble(
                level -> Stream.of(logProbabilities).mapToDouble(own -> Math.exp(own[level])))
            .toArray());
  }

  /** Each level's part of the cluster's rows that have its column; equal parts if none has. */
  public double[] frequencies(int cluster) {
    double[] parts = new double[factors.levels()];
    for (int column = 0; column < columns(); column++) {
      double observed = factors.observed(counts[cluster], column);
      for (int level = factors.start(column); level < factors.end(column); level++) {
        parts[level] =
            observed > 0
                ? counts[cluster][level] / observed
                : 1.0 / (factors.end(column) - factors.start(column));
      }
    }
    return parts;
  }

  /**
   * The numbers, then 1 or 0 for every level. An unobserved column has the cluster's frequencies.
   */
  public double[] withIndicators(double[] point, int cluster) {
    double[] indicators = frequencies(cluster);
    for (int column = 0; column < columns(); column++) {
      int level = level(point, column);
      if (level >= 0) {
        Arrays.fill(indicators, factors.start(column), factors.end(column), 0);
        indicators[level] = 1;
      }
    }
    return ArrayUtils.addAll(Arrays.copyOf(point, point.length - columns()), indicators);
  }
}
