package qacluster.model.gmm;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.seeding.Seeding;

/** First labels for a mixture. Replicas differ in whether theirs are round. */
public record MixtureStarts(
    GaussianMixture model, Standardizer frame, CategoricalFactors categories) {
  /** With indicators, the sample has at most so many values. */
  private static final int MAX_VALUES = 16_000_000;

  /** Pieces must be small enough to follow a thin cluster through another. */
  private static final int PIECES_PER_CLUSTER = 4;

  private static final int SPARE_PIECES = 30;
  private static final int MIN_POINTS_PER_PIECE = 8;
  private static final int MAX_POINTS_PER_PIECE = 50;

  /** Merging is tried where its evaluations of the energy take about so many steps in all. */
  private static final double MAX_MERGING_STEPS = 1e8;

  private static final int STEPS_PER_LOG_GAMMA = 100;

  /** The clusters of k-means among the sample. */
  public Labels round(Points points, Points sample, int clusters, SplittableRandom random) {
    if (categories.columns() == 0) {
      return Seeding.labels(points, sample, frame, clusters, random);
    }
    Points few =
        sample.sample(
            Math.max(2 * clusters, MAX_VALUES / (frame.axes() + categories.levels())), random);
    Points spread = categories.withIndicators(few, frame);
    Standardizer unit = Standardizer.isotropic(Moments.of(spread));
    return extended(
        points, few, Seeding.labels(spread, spread, unit, clusters, random), clusters, random);
  }

  private Labels extended(
      Points points, Points sample, Labels labels, int clusters, SplittableRandom random) {
    GaussianMixture sized = model.resized(clusters);
    return points == sample
        ? labels
        : sized.extend(points, sized.statistics(sample, labels), random);
  }

  private static int pieces(int points, int clusters) {
    return Math.min(PIECES_PER_CLUSTER * clusters + SPARE_PIECES, points / MIN_POINTS_PER_PIECE);
  }

  public boolean canMerge(int points, int clusters) {
    double pieces = pieces(points, clusters);
    double steps =
        Math.pow(frame.axes(), 3)
            + (frame.axes() + categories.levels()) * (double) STEPS_PER_LOG_GAMMA;
    return pieces >= 2 * clusters && pieces * pieces * steps <= MAX_MERGING_STEPS;
  }

  /**
   * Small round pieces, merged pair by pair where the energy rises least (Banfield and Raftery,
   * 1993). That finds thin and nested clusters, which a search from k-means seldom reaches.
   */
  public Labels merged(Points points, int clusters, SplittableRandom random) {
    int pieces = pieces(points.size(), clusters);
    Points sample = points.sample(MAX_POINTS_PER_PIECE * pieces, random);
    Labels small = round(sample, sample, pieces, random);
    double[] all = model.resized(pieces).sums(sample, small);
    int length = all.length / pieces;
    double[][] sums = new double[pieces][];
    Arrays.setAll(sums, piece -> Arrays.copyOfRange(all, piece * length, (piece + 1) * length));
    int[] clusterOf = merge(sums, clusters);
    Labels labels =
        Labels.zeros(sample.size(), clusters).replaced(point -> clusterOf[small.get(point)]);
    return extended(points, sample, labels, clusters, random);
  }

  private int[] merge(double[][] sums, int clusters) {
    double[] energies = Stream.of(sums).mapToDouble(this::energy).toArray();
    double[][] joint = new double[sums.length][];
    Arrays.setAll(
        joint,
        a ->
            IntStream.range(0, a)
                .mapToDouble(b -> energy(MathArrays.ebeAdd(sums[a], sums[b])))
                .toArray());
    int[] heads = IntStream.range(0, sums.length).toArray();
    int[] left = heads.clone();
    while (left.length > clusters) {
      Merge cheapest = cheapest(left, energies, joint);
      int into = cheapest.into();
      sums[into] = MathArrays.ebeAdd(sums[into], sums[cheapest.cluster()]);
      energies[into] = joint[cheapest.cluster()][into];
      Arrays.setAll(heads, piece -> heads[piece] == cheapest.cluster() ? into : heads[piece]);
      left = ArrayUtils.removeElement(left, cheapest.cluster());
      for (int other : ArrayUtils.removeElement(left, into)) {
        joint[Math.max(into, other)][Math.min(into, other)] =
            energy(MathArrays.ebeAdd(sums[into], sums[other]));
      }
    }
    int[] kept = left;
    return IntStream.of(heads).map(head -> Arrays.binarySearch(kept, head)).toArray();
  }

  private static Merge cheapest(int[] left, double[] energies, double[][] joint) {
    Merge cheapest = new Merge(left[1], left[0], Double.POSITIVE_INFINITY);
    for (int a : left) {
      for (int at = 0; left[at] < a; at++) {
        // In floats, so that the data's unit does not settle ties.
        double cost = (float) (joint[a][left[at]] - energies[a] - energies[left[at]]);
        cheapest = cost < cheapest.cost() ? new Merge(a, left[at], cost) : cheapest;
      }
    }
    return cheapest;
  }

  private double energy(double[] sums) {
    return model.clusterEnergy(sums, new double[0], 0);
  }
}
