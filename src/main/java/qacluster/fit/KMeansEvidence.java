package qacluster.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.anneal.search.KDescent;
import qacluster.model.Labels;
import qacluster.model.Objective;

/**
 * Chooses k for k-means by the integrated completed likelihood (Biernacki, Celeux and Govaert,
 * 2000) of spheres of one size and weight. Those have the data's effective dimension, tr(Σ)² /
 * tr(Σ²), or else columns that only repeat each other would each count as evidence, and one long
 * Gaussian as many clusters.
 */
public final class KMeansEvidence {
  private static final int QUADRUPLES = 40_000;

  /** Of the whole scatter. A smaller rest is rounding. */
  private static final double LEAST_REST = 1e-12;

  private KMeansEvidence() {}

  /** Between two points of the sample. */
  public interface SquaredDistance {
    double between(int first, int second);
  }

  /**
   * The data stands for so many {@code observations}, of which the sample's points have weights.
   */
  public static <D> KChoice choose(
      IntFunction<Objective<D>> models,
      D sample,
      SquaredDistance distance,
      IntToDoubleFunction weight,
      long observations,
      int maxK) {
    Objective<D> single = models.apply(1);
    int points = single.items(sample);
    // The size of the sample, were each row repeated by its weight.
    long n = observations / Math.max(1, observations / KChoice.samplePoints(maxK));
    double whole = single.energy(single.statistics(sample, Labels.zeros(points, 1)));
    double d =
        whole > 0
            ? effectiveDimension(distance, IntStream.range(0, points).mapToDouble(weight).toArray())
            : 1;
    return KChoice.best(
        "integrated completed likelihood",
        KDescent.scores(
            models,
            sample,
            1,
            KChoice.limit(maxK, points, n),
            (k, energy, statistics) ->
                (double) n * d / 2 * Math.log(whole > 0 ? Math.max(LEAST_REST, energy / whole) : 1)
                    + (double) n * Math.log(k)
                    + (k - 1) * (d + 1) / 2 * Math.log((double) n)));
  }

  /** For random points, |x − y|² has the mean 2 tr(Σ), and ((x − y)·(u − v))² the mean 4 tr(Σ²). */
  private static double effectiveDimension(SquaredDistance distance, double[] weights) {
    SplittableRandom random = new SplittableRandom(0);
    double[] ends = weights.clone();
    for (int point = 1; point < ends.length; point++) {
      ends[point] += ends[point - 1];
    }
    double[] squares = new double[QUADRUPLES];
    double[] products = new double[QUADRUPLES];
    for (int i = 0; i < QUADRUPLES; i++) {
      int[] p =
          random
              .doubles(4, 0, ends[ends.length - 1])
              .mapToInt(
                  at -> Math.min(Math.abs(Arrays.binarySearch(ends, at) + 1), ends.length - 1))
              .toArray();
      double same = distance.between(p[0], p[2]) + distance.between(p[1], p[3]);
      double crossed = distance.between(p[0], p[3]) + distance.between(p[1], p[2]);
      squares[i] = (same + crossed) / 4;
      products[i] = (crossed - same) / 2;
    }
    double mean = StatUtils.mean(squares);
    double ratio =
        Arrays.stream(products)
            .map(product -> product / mean * (product / mean))
            .average()
            .orElseThrow();
    return ratio > 0 ? Math.max(1, 1 / ratio) : 1;
  }
}
