package qacluster.model.kmeans;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;

/** The sum of squared distances to the cluster means. Its statistics are {@link Moments}. */
public final class KMeans extends PointObjective {
  private static final long serialVersionUID = 1L;

  /** {@code moments} are those of all points. */
  public KMeans(int k, double[] moments, @Nullable Points seedSource) {
    this(k, Standardizer.isotropic(moments), seedSource);
  }

  private KMeans(int k, Standardizer standardizer, @Nullable Points seedSource) {
    super(k, standardizer, seedSource);
  }

  @Override
  public KMeans onSample(double fraction, boolean whole) {
    return new KMeans(k, standardizer, seedSource(whole));
  }

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofMixture(false, true);
  }

  @Override
  public double[] sums(Points points, Labels labels) {
    return Moments.of(points, labels, k);
  }

  @Override
  public void mergeSums(double[] into, double[] shard) {
    Moments.merge(into, shard, standardizer.dimensions());
  }

  @Override
  public double energy(Statistics statistics) {
    int d = standardizer.dimensions();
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
    return standardizer.axes() == 0 ? 1 : standardizer.unit(0) * standardizer.unit(0);
  }

  @Override
  public ConditionalCosts conditional(Points points, Labels labels, Statistics statistics) {
    return new KMeansCosts(points, standardizer, k, statistics.sums());
  }

  /** Each cluster's size, then its mean. An empty cluster lies at the mean of the data. */
  public double[][] sizesAndMeans(Statistics statistics) {
    int d = standardizer.dimensions();
    double[][] clusters = new double[k][];
    for (int c = 0; c < k; c++) {
      int at = c * Moments.groupLength(d);
      clusters[c] = Arrays.copyOfRange(statistics.sums(), at, at + 1 + d);
      if (clusters[c][0] == 0) {
        System.arraycopy(standardizer.means(), 0, clusters[c], 1, d);
      }
    }
    return clusters;
  }
}
