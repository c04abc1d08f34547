package qacluster.model.kmeans;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import qacluster.model.AnnealingProfile;
import qacluster.model.CentreModel;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Objective;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.Shortlists;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;
import qacluster.model.UnitVectors;
import qacluster.model.centres.Centroids;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * The weighted sum of the {@link Distance}s of dense points to their centres. Its statistics are
 * {@link ClusterSums}.
 */
public final class KMeans extends PointObjective implements CentreModel {
  private static final long serialVersionUID = 1L;

  private final Distance distance;

  /** {@code moments} are those of all points. */
  public KMeans(int k, Distance distance, double[] moments) {
    this(k, distance, Standardizer.isotropic(moments));
  }

  private KMeans(int k, Distance distance, Standardizer standardizer) {
    super(k, standardizer);
    this.distance = distance;
  }

  /** The numbers in one cluster's statistics. */
  public static int clusterLength(int dimensions) {
    return ClusterSums.groupLength(dimensions);
  }

  @Override
  public Optional<Objective<Points>> withK(int clusters) {
    return Optional.of(new KMeans(clusters, distance, standardizer));
  }

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofMixture(false, true);
  }

  @Override
  public double[] sums(Points points, Labels labels) {
    return ClusterSums.of(points, labels, k);
  }

  @Override
  public void mergeSums(double[] into, double[] shard) {
    ClusterSums.merge(into, shard, standardizer.dimensions());
  }

  @Override
  public double[] change(Points points, Labels before, Labels after, double[] sums) {
    return ClusterSums.change(points, before, after, sums, standardizer.means());
  }

  @Override
  public void apply(double[] sums, double[] change) {
    ClusterSums.apply(sums, change, standardizer.means());
  }

  /** The distance to the own centre alone, which spares the other k − 1. */
  @Override
  public float[] misfits(Points points, Labels labels, Statistics statistics) {
    float[][] centres = means(statistics).means;
    float[] misfits = new float[points.size()];
    float[] placed = new float[centres[0].length];
    double[] scratch = new double[standardizer.axes()];
    float[] lanes = new float[Kernels.LANES];
    for (int point = 0; point < misfits.length; point++) {
      standardizer.placeRounded(points, point, scratch, placed);
      misfits[point] =
          (float) points.weight(point)
              * DistanceKernels.BEST.squaredDistance(placed, centres[labels.get(point)], lanes);
    }
    return misfits;
  }

  @Override
  public Standardizer standardizer() {
    return standardizer;
  }

  @Override
  public Centroids means(Statistics statistics) {
    return Centroids.of(statistics.sums(), k, standardizer);
  }

  @Override
  public Centroids centres(Statistics statistics) {
    Centroids centres = means(statistics);
    int d = standardizer.dimensions();
    double[] direction = new double[1 + d];
    for (int c = 0; distance == Distance.COSINE && c < k; c++) {
      System.arraycopy(statistics.sums(), c * ClusterSums.groupLength(d), direction, 0, 1 + d);
      UnitVectors.normalize(direction, 1, 1 + d);
      standardizer.placeMean(direction, 0, centres.means[c]);
    }
    return centres;
  }

  @Override
  public CentreModel sumOfSquares(int clusters) {
    return new KMeans(clusters, Distance.EUCLIDEAN, standardizer.ofPlaced());
  }

  /** Exact, by Ward's formula for the scatter of two clusters together. */
  @Override
  public List<Merge> cheapestMerges(Points points, Labels labels, Statistics statistics) {
    Centroids centres = means(statistics);
    Panels panels = centres.inPanels();
    double[] scatters = rawScatters(statistics);
    float[] squares = new float[panels.stride()];
    double[][] costs = new double[k][];
    for (int c = 0; c < k; c++) {
      DistanceKernels.BEST.squaredDistances(centres.means[c], panels, squares);
      costs[c] = new double[c];
      double size = size(statistics, c);
      for (int other = 0; other < c; other++) {
        double its = size(statistics, other);
        double added =
            costUnit() * squares[other] * size * (its / Math.max(Double.MIN_NORMAL, size + its));
        costs[c][other] =
            distance.energy(size + its, scatters[c] + scatters[other] + added)
                - distance.energy(size, scatters[c])
                - distance.energy(its, scatters[other]);
      }
    }
    return Merge.cheapest(costs);
  }

  @Override
  public double energy(Statistics statistics) {
    double energy = 0;
    for (int c = 0; c < k; c++) {
      energy += distance.energy(size(statistics, c), scatter(statistics, c));
    }
    return energy;
  }

  @Override
  public double[] sizes(Statistics statistics) {
    return IntStream.range(0, k).mapToDouble(c -> size(statistics, c)).toArray();
  }

  private double size(Statistics statistics, int cluster) {
    return statistics.sums()[cluster * ClusterSums.groupLength(standardizer.dimensions())];
  }

  private ClusterLoss loss(Statistics statistics) {
    return distance.loss(sizes(statistics), rawScatters(statistics), costUnit());
  }

  @Override
  public double[] scatters(Statistics statistics) {
    return Arrays.stream(rawScatters(statistics)).map(scatter -> scatter / costUnit()).toArray();
  }

  private double[] rawScatters(Statistics statistics) {
    return IntStream.range(0, k).mapToDouble(c -> scatter(statistics, c)).toArray();
  }

  private double scatter(Statistics statistics, int cluster) {
    return statistics
        .sums()[(cluster + 1) * ClusterSums.groupLength(standardizer.dimensions()) - 1];
  }

  @Override
  public double costUnit() {
    return standardizer.axes() == 0 ? 1 : standardizer.unit(0) * standardizer.unit(0);
  }

  @Override
  public ConditionalCosts conditional(Points points, Labels labels, Statistics statistics) {
    return new KMeansCosts(points, standardizer, loss(statistics), means(statistics).means);
  }

  @Override
  public ConditionalCosts conditional(
      Points points, Shortlists lists, Statistics statistics, long bits) {
    return new ShortlistCosts(
        points, standardizer, lists, loss(statistics), means(statistics).means, bits);
  }

  /** Each cluster's size, then its mean. An empty cluster lies at the mean of the data. */
  public double[][] sizesAndMeans(Statistics statistics) {
    int d = standardizer.dimensions();
    double[][] clusters = new double[k][];
    for (int c = 0; c < k; c++) {
      int at = c * ClusterSums.groupLength(d);
      clusters[c] = Arrays.copyOfRange(statistics.sums(), at, at + 1 + d);
      if (clusters[c][0] == 0) {
        System.arraycopy(standardizer.means(), 0, clusters[c], 1, d);
      }
    }
    return clusters;
  }
}
