package qacluster.model;

import java.util.SplittableRandom;
import qacluster.model.seeding.Seeding;

/** What the models of points share: their coordinates, and their {@link Seeding}. */
public abstract class PointObjective implements RunningSums<Points> {
  private static final long serialVersionUID = 1L;

  /** Seeds are drawn among this many points, ten of which lie in a cluster of 0.05%. */
  public static final int SEEDING_POINTS = 20_000;

  private static final int SEEDING_POINTS_PER_CLUSTER = 400;

  protected final int k;
  protected final Standardizer standardizer;

  protected PointObjective(int k, Standardizer standardizer) {
    this.k = k;
    this.standardizer = standardizer;
  }

  @Override
  public final boolean weighsRows() {
    return true;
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
    Labels seeded = seeded(points, seedingSample(points, shared), shared);
    return Labels.zeros(points.size(), k).replaced(seeded::get);
  }

  public final Points seedingSample(Points points, SplittableRandom random) {
    return points.sample(Math.max(SEEDING_POINTS, SEEDING_POINTS_PER_CLUSTER * k), random);
  }

  /** Labels below some number up to k for all points, from what the sample shows. */
  protected Labels seeded(Points points, Points sample, SplittableRandom random) {
    return Seeding.labels(points, sample, standardizer, k, random);
  }
}
