package qacluster.model.gmm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qacluster.model.Binning;
import qacluster.model.DotProduct;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;
import qacluster.model.UnitVectors;

/** Orders points along a random line that leans towards the longest axis of their clusters. */
final class GaussianBinning implements Binning<Points> {
  private static final long serialVersionUID = 1L;

  private static final int MAX_POWER_STEPS = 4;

  /** With a cluster for each bin. */
  private final GaussianMixture model;

  private final Standardizer frame;
  private final BitSet clusters;

  /** The one Λ of tied clusters; else empty. */
  private final double[] shared;

  private final double total;

  /** In standard deviations, a point's place is direction · point − centre. */
  private final double[] direction;

  private final double centre;

  GaussianBinning(
      GaussianMixture model,
      Standardizer frame,
      BitSet clusters,
      List<GaussianMixture.Posterior> all,
      double[] shared,
      SplittableRandom random) {
    this.model = model;
    this.frame = frame;
    this.clusters = clusters;
    this.shared = shared;
    total = all.stream().mapToDouble(GaussianMixture.Posterior::size).sum();
    List<GaussianMixture.Posterior> chosen = clusters.stream().mapToObj(all::get).toList();
    double size =
        Math.max(
            chosen.stream().mapToDouble(GaussianMixture.Posterior::size).sum(), Double.MIN_NORMAL);
    double[] mean = new double[frame.axes()];
    chosen.forEach(
        cluster ->
            Arrays.setAll(mean, axis -> mean[axis] + cluster.mean()[axis] * cluster.size() / size));
    double[] line = DoubleStream.generate(random::nextGaussian).limit(mean.length).toArray();
    for (int step = random.nextInt(MAX_POWER_STEPS); step >= 0; step--) {
      line = UnitVectors.of(scatterTimes(chosen, mean, line));
    }
    double deviation = Math.sqrt(DotProduct.of(line, scatterTimes(chosen, mean, line)) / size);
    direction = Arrays.stream(line).map(value -> value / deviation).toArray();
    centre = DotProduct.of(direction, mean);
  }

  /** The scatter of the clusters together, times a vector. */
  private static double[] scatterTimes(
      List<GaussianMixture.Posterior> clusters, double[] mean, double[] vector) {
    double[] product = new double[vector.length];
    for (GaussianMixture.Posterior cluster : clusters) {
      double[] scatter = cluster.scatter();
      boolean diagonal = scatter.length == vector.length;
      double along = DotProduct.of(cluster.mean(), vector) - DotProduct.of(mean, vector);
      for (int i = 0; i < vector.length; i++) {
        product[i] += cluster.size() * along * (cluster.mean()[i] - mean[i]);
        for (int j = diagonal ? i : 0; j < (diagonal ? i + 1 : vector.length); j++) {
          product[i] +=
              scatter[diagonal ? i : Triangle.length(Math.max(i, j)) + Math.min(i, j)] * vector[j];
        }
      }
    }
    return product;
  }

  @Override
  public Labels bins(Points points, Labels labels) {
    double[] placed = new double[frame.axes()];
    return labels.replaced(
        item -> {
          if (!clusters.get(labels.get(item))) {
            return OUTSIDE;
          }
          frame.place(points, item, placed);
          return Binning.binAt(DotProduct.of(direction, placed) - centre);
        });
  }

  @Override
  public Statistics statistics(Points points, Labels bins) {
    int[] inside =
        IntStream.range(0, bins.size()).filter(item -> bins.get(item) != OUTSIDE).toArray();
    return model.statistics(
        points.rows(inside), Labels.of(BINS, Arrays.stream(inside).map(bins::get).toArray()));
  }

  @Override
  public double energy(Statistics bins, int from, int to) {
    int length = bins.sums().length / BINS;
    double[] sums = new double[length];
    for (int at = from * length; at < to * length; at++) {
      sums[at % length] += bins.sums()[at];
    }
    return model.clusterEnergy(sums, shared, total);
  }
}
