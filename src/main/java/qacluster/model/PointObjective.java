package qacluster.model;

import java.util.SplittableRandom;

/** What the models of points share: a frame, and a start from k-means++ seeds. */
public abstract class PointObjective implements Objective<Points> {
  private static final long serialVersionUID = 1L;

  protected final int k;
  protected final Standardizer standardizer;
  private final Points sample;

  /** {@code sample} is the same on all shards, and supplies the seeds. */
  protected PointObjective(int k, Standardizer standardizer, Points sample) {
    this.k = k;
    this.standardizer = standardizer;
    this.sample = sample;
  }

  protected final int dimensions() {
    return sample.dimensions();
  }

  @Override
  public final int k() {
    return k;
  }

  @Override
  public final int items(Points points) {
    return points.size();
  }

  @Override
  public final Labels firstLabels(Points points, SplittableRandom shared, SplittableRandom local) {
    return KMeansPlusPlus.nearestSeed(points, sample, standardizer, k, shared);
  }
}
