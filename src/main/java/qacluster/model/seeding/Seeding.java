package qacluster.model.seeding;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Standardizer;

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
    int[] labels =
        KMeansPlusPlus.nearestSeeds(
            standardizer.inPanels(sample),
            IntStream.range(0, sample.size()).mapToDouble(sample::weight).toArray(),
            standardizer.axes(),
            seeds,
            (int) Math.min(SWAPS, affordable),
            random);
    Centroids centroids = Centroids.of(sample, Labels.of(seeds, labels), seeds, standardizer);
    for (int step = 0; step < Math.min(LLOYD_STEPS, (int) (affordable / seeds)); step++) {
      centroids =
          Centroids.of(sample, centroids.nearest(sample, standardizer), seeds, standardizer);
    }
    return centroids.mergedInto(k).nearest(all, standardizer);
  }
}
