package qacluster.model.kmeans;

import java.util.Arrays;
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

  /** {@code moments} are those of all points, and {@code sample} supplies first centres. */
  public KMeans(int k, double[] moments, Points sample) {
    super(k, Standardizer.isotropic(moments), sample);
  }

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofMixture(false);
  }

  @Override
  public Statistics statistics(Points points, Labels labels) {
    return Statistics.ofSums(Moments.of(points, labels, k));
  }

  @Override
  public void mergeSums(double[] into, double[] shard) {
    Moments.merge(into, shard, dimensions());
  }

  @Override
  public double energy(Statistics statistics) {
    int d = dimensions();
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
    int d = dimensions();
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
