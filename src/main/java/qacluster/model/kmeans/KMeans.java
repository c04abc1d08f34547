package qacluster.model.kmeans;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * The weighted sum of the {@link Distance}s of dense points to their centres. Its statistics are
 * {@link Moments}.
 */
public final class KMeans extends PointObjective {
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
    return Moments.of(points, labels, k);
  }

  @Override
  public void mergeSums(double[] into, double[] shard) {
    Moments.merge(into, shard, standardizer.dimensions());
  }

  @Override
  public double[] change(Points points, Labels before, Labels after, double[] sums) {
    return Moments.change(points, before, after, sums, standardizer.means());
  }

  @Override
  public void apply(double[] sums, double[] change) {
    Moments.apply(sums, change, standardizer.means());
  }

  /** The distance to the own centre alone, which spares the other k − 1. */
  @Override
  public float[] misfits(Points points, Labels labels, Statistics statistics) {
    float[][] centres = centres(statistics);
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

  private float[][] centres(Statistics statistics) {
    float[][] centres = new float[k][Kernels.stride(standardizer.axes())];
    for (int c = 0; c < k; c++) {
      standardizer.placeMean(
          statistics.sums(), c * Moments.groupLength(standardizer.dimensions()), centres[c]);
    }
    return centres;
  }

  /** Exact, by Ward's formula for the scatter of two clusters together. */
  @Override
  public List<Merge> cheapestMerges(Points points, Labels labels, Statistics statistics) {
    float[][] centres = centres(statistics);
    Panels panels = new Panels(k, standardizer.axes());
    IntStream.range(0, k).forEach(c -> panels.set(c, centres[c]));
    double[] scatters = scatters(statistics);
    float[] squares = new float[panels.stride()];
    double[][] costs = new double[k][];
    for (int c = 0; c < k; c++) {
      DistanceKernels.BEST.squaredDistances(centres[c], panels, squares);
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
    return statistics.sums()[cluster * Moments.groupLength(standardizer.dimensions())];
  }

  private double[] scatters(Statistics statistics) {
    return IntStream.range(0, k).mapToDouble(c -> scatter(statistics, c)).toArray();
  }

  private double scatter(Statistics statistics, int cluster) {
    int d = standardizer.dimensions();
    double scatter = 0;
    for (int j = 0; j < d; j++) {
      scatter += statistics.sums()[cluster * Moments.groupLength(d) + 1 + d + j];
    }
    return scatter;
  }

  @Override
  public double costUnit() {
    return standardizer.axes() == 0 ? 1 : standardizer.unit(0) * standardizer.unit(0);
  }

  @Override
  public ConditionalCosts conditional(Points points, Labels labels, Statistics statistics) {
    return new KMeansCosts(
        points,
        standardizer,
        distance.loss(sizes(statistics), scatters(statistics), costUnit()),
        centres(statistics));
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
