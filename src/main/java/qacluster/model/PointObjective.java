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
    Points sample = points.sample(Math.max(SEEDING_POINTS, SEEDING_POINTS_PER_CLUSTER * k), shared);
    Labels seeded = Seeding.labels(points, sample, standardizer, firstClusters(shared), shared);
    return Labels.zeros(points.size(), k).replaced(seeded::get);
  }

  /** How many of the k labels a replica starts with. */
  protected int firstClusters(SplittableRandom shared) {
    return k;
  }
}
