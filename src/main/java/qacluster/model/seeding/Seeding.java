package qacluster.model.seeding;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.centres.Centroids;
import qacluster.model.centres.Places;
import qacluster.model.centres.Ward;

/**
 * First labels for points. It draws more seeds than there are clusters, so that hardly any cluster
 * goes without, settles them by Lloyd's algorithm, and merges the surplus.
 */
public final class Seeding {
  private static final int LLOYD_STEPS = 3;

  /** Enough to hit a distant cluster that holds 1% of the squared distances. */
  private static final int SWAPS = 600;

  /** Wide points get fewer swaps and Lloyd steps, so that each takes about so many products. */
  private static final double CHEAP_PRODUCTS = 5e8;

  private Seeding() {}

  /** The centres come from {@code sample}. */
  public static Labels labels(
      Points all, Points sample, Standardizer standardizer, int k, SplittableRandom random) {
    double affordable = CHEAP_PRODUCTS / sample.size() / sample.dimensions();
    int seeds =
        Math.max(k, Math.min(sample.size(), k + (int) Math.min(k, Math.max(affordable, k / 4.0))));
    Labels labels =
        nearestSeeds(sample, standardizer, seeds, (int) Math.min(SWAPS, affordable), random);
    Centroids centroids = Centroids.of(sample, labels, seeds, standardizer);
    for (int step = 0; step < Math.min(LLOYD_STEPS, (int) (affordable / seeds)); step++) {
      labels = Labels.of(seeds, centroids.nearest(Places.of(sample, standardizer)));
      centroids = Centroids.of(sample, labels, seeds, standardizer);
    }
    return Labels.of(k, new Ward(centroids, k).left().nearest(Places.of(all, standardizer)));
  }

  /** The nearest of so many seeds of k-means++, after so many tries to swap one. */
  public static Labels nearestSeeds(
      Points points, Standardizer standardizer, int seeds, int swaps, SplittableRandom random) {
    return Labels.of(
        seeds,
        KMeansPlusPlus.nearestSeeds(
            standardizer.inPanels(points),
            IntStream.range(0, points.size()).mapToDouble(points::weight).toArray(),
            standardizer.axes(),
            seeds,
            swaps,
            random));
  }
}
