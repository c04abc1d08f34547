package qacluster.model.kmeans;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.Chain;
import qacluster.model.Frame;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.Seeding;
import qacluster.model.Statistics;
import qacluster.model.Traits;

/** The sum of squared distances to the cluster means. Its statistics are {@link Moments}. */
public final class KMeans implements Objective<Points> {
  private static final long serialVersionUID = 1L;

  private final int k;
  private final Frame frame;
  private final Points sample;

  /** {@code moments} are those of all points, and {@code sample} supplies first centres. */
  public KMeans(int k, double[] moments, Points sample) {
    this.k = k;
    this.frame = Frame.isotropic(moments);
    this.sample = sample;
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public Traits traits() {
    return Traits.ofMixture(false);
  }

  @Override
  public int items(Points points) {
    return points.size();
  }

  @Override
  public Labels firstLabels(Points points, SplittableRandom shared, SplittableRandom local) {
    return Seeding.nearestSeed(points, sample, frame, k, shared);
  }

  @Override
  public Statistics statistics(Points points, Labels labels) {
    return Statistics.ofSums(Moments.of(points, labels, k));
  }

  @Override
  public void mergeSums(double[] into, double[] shard) {
    Moments.merge(into, shard, sample.dimensions());
  }

  @Override
  public double energy(Statistics statistics) {
    int d = sample.dimensions();
    double energy = 0;
    for (int c = 0; c < k; c++) {
      for (int j = 0; j < d; j++) {
        energy += statistics.sums()[c * Moments.groupLength(d) + 1 + d + j];
      }
    }
    return energy;
  }

  @Override
  public double costUnit() {
    return frame.axes() == 0 ? 1 : frame.unit(0) * frame.unit(0);
  }

  @Override
  public Chain chain(Points points, Labels labels, Statistics statistics) {
    return new KMeansChain(points, frame, k, statistics.sums());
  }

  /** Each cluster's size, then its mean. An empty cluster lies at the mean of the data. */
  public double[][] sizesAndMeans(Statistics statistics) {
    int d = sample.dimensions();
    double[][] clusters = new double[k][];
    for (int c = 0; c < k; c++) {
      int at = c * Moments.groupLength(d);
      clusters[c] = Arrays.copyOfRange(statistics.sums(), at, at + 1 + d);
      if (clusters[c][0] == 0) {
        System.arraycopy(frame.means(), 0, clusters[c], 1, d);
      }
    }
    return clusters;
  }
}
