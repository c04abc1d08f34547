package qacluster.model.gmm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import qacluster.model.AnnealingProfile;
import qacluster.model.Binning;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Move;
import qacluster.model.Objective;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.RunningSums;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;

/**
 * −log p(X, σ) of a Gaussian mixture with weights, means and covariances integrated out. A point of
 * weight w counts as w points. Each cluster's statistics are its size, Σx, and the lower triangle
 * or the diagonal of Σxxᵀ, and then its count of each level of the {@link CategoricalFactors}.
 */
public final class GaussianMixture extends PointObjective implements Binning.Source<Points> {
  private static final long serialVersionUID = 1L;

  /** The step of a numerical slope. */
  private static final double FIRST_ORDER = 1e-3;

  private final GaussianPrior prior;

  private final double[] moments;
  private final Evidence evidence;
  private final int expectedClusters;

  /** {@code moments} are those of all points. */
  public GaussianMixture(int k, GaussianPrior prior, double[] moments) {
    this(k, k, prior, moments);
  }

  /**
   * With fewer {@code expectedClusters} than k, replicas start with about that many and leave the
   * other labels free.
   */
  public GaussianMixture(int k, int expectedClusters, GaussianPrior prior, double[] moments) {
    super(k, frame(prior, prior.categories().hiddenIn(moments)));
    this.prior = prior;
    this.expectedClusters = expectedClusters;
    this.moments = moments;
    evidence = new Evidence(prior, standardizer, moments);
  }

  /** A column that its floor drowns counts for as little in the seeds. */
  private static Standardizer frame(GaussianPrior prior, double[] moments) {
    if (prior.covariance() == Covariance.SPHERICAL) {
      return Standardizer.isotropic(moments);
    }
    double[] widened = moments.clone();
    for (int column = 0; column < prior.floors().length; column++) {
      widened[1 + moments.length / 2 + column] *= 1 + prior.floors()[column];
    }
    return Standardizer.standardizing(widened);
  }

  /** An α above 1 counts like points, and so shrinks with them. */
  @Override
  public GaussianMixture onSample(double fraction) {
    double alpha = Math.max(Math.min(prior.alpha(), 1), fraction * prior.alpha());
    return new GaussianMixture(k, expectedClusters, prior.with(prior.covariance(), alpha), moments);
  }

  @Override
  public Optional<Objective<Points>> withK(int clusters) {
    return Optional.of(resized(clusters));
  }

  GaussianMixture resized(int clusters) {
    return new GaussianMixture(clusters, prior, moments);
  }

  @Override
  public double[] change(Points points, Labels before, Labels after, double[] sums) {
    int[] moved =
        IntStream.range(0, points.size())
            .filter(point -> before.get(point) != after.get(point))
            .toArray();
    Points rows = points.rows(moved);
    Labels places = Labels.zeros(moved.length, k);
    return MathArrays.ebeSubtract(
        sums(rows, places.replaced(row -> after.get(moved[row]))),
        sums(rows, places.replaced(row -> before.get(moved[row]))));
  }

  @Override
  public void apply(double[] sums, double[] change) {
    for (int at = 0; at < sums.length; at += clusterLength()) {
      boolean emptied = RunningSums.sizeAfter(sums[at], change[at]) == 0;
      for (int cell = at; cell < at + clusterLength(); cell++) {
        sums[cell] = emptied ? 0 : sums[cell] + change[cell];
      }
    }
  }

  @Override
  protected Labels seeded(Points points, Points sample, SplittableRandom random) {
    MixtureStarts starts = starts();
    int clusters = firstClusters(random);
    return starts.canMerge(points.size(), clusters) && random.nextBoolean()
        ? starts.merged(points, clusters, random)
        : starts.round(points, sample, clusters, random);
  }

  /** Pieces of tied clusters are merged as if each had its own covariance. */
  public MixtureStarts starts() {
    return new MixtureStarts(
        isTied()
            ? new GaussianMixture(k, prior.with(Covariance.FULL, prior.alpha()), moments)
            : this,
        standardizer,
        prior.categories());
  }

  /** Up to a tenth more than expected, since clusters merge more easily than they split. */
  private int firstClusters(SplittableRandom shared) {
    return expectedClusters == k
        ? k
        : Math.min(k, expectedClusters + shared.nextInt(2 + expectedClusters / 10));
  }

  @Override
  public AnnealingProfile profile() {
    // Levels have no order to cut along.
    return prior.floors().length == 0
        ? AnnealingProfile.ofMixture(true, true)
        : AnnealingProfile.ofMixture(true, true, Move.PERMUTATION);
  }

  @Override
  public double[] sums(Points points, Labels labels) {
    boolean correlated = prior.covariance().hasCorrelations();
    int length = clusterLength();
    double[] sums = new double[k * length];
    double[] x = new double[standardizer.axes()];
    PowerSums[] full = new PowerSums[correlated ? k : 0];
    Arrays.setAll(full, c -> new PowerSums(x.length));
    for (int i = 0, n = points.size(); i < n; i++) {
      standardizer.place(points, i, x);
      prior.categories().count(points, i, sums, labels.get(i) * length + gaussianLength());
      if (correlated) {
        full[labels.get(i)].add(x, points.weight(i));
      } else {
        addDiagonal(x, points.weight(i), sums, labels.get(i) * length);
      }
    }
    for (int c = 0; c < full.length; c++) {
      full[c].finish(sums, c * length);
    }
    return sums;
  }

  private static void addDiagonal(double[] x, double weight, double[] sums, int at) {
    sums[at] += weight;
    for (int axis = 0; axis < x.length; axis++) {
      sums[at + 1 + axis] += weight * x[axis];
      sums[at + 1 + x.length + axis] += weight * x[axis] * x[axis];
    }
  }

  @Override
  public double energy(Statistics statistics) {
    double total = total(statistics);
    List<Posterior> posteriors = posteriors(statistics);
    double energy = evidence.totalEnergy(k, total);
    // The Jacobian from the frame back to the data's own units.
    for (int axis = 0; axis < standardizer.axes(); axis++) {
      energy += total * Math.log(standardizer.unit(axis));
    }
    for (Posterior posterior : posteriors) {
      energy +=
          evidence.sizeEnergy(posterior.size())
              + prior.categories().energy(posterior.levelCounts());
      energy +=
          isTied()
              ? 0
              : evidence.scatterEnergy(
                  posterior.size(), evidence.logDeterminant(posterior.scatter()));
    }
    return energy
        + (isTied()
            ? evidence.scatterEnergy(total, evidence.logDeterminant(shared(posteriors)))
            : 0);
  }

  @Override
  public ConditionalCosts conditional(Points points, Labels labels, Statistics statistics) {
    List<Posterior> posteriors = posteriors(statistics);
    ConditionalCosts numbers = ofNumbers(points, posteriors, total(statistics));
    return prior.categories().columns() == 0
        ? numbers
        : new CategoricalCosts(
            numbers,
            prior.categories(),
            points,
            posteriors.stream().map(Posterior::levelCounts).toList());
  }

  private ConditionalCosts ofNumbers(Points points, List<Posterior> posteriors, double total) {
    SizeCosts sizeCosts = new SizeCosts(evidence, points.isWeighted() ? 2 * total : 0);
    if (isTied()) {
      return new TiedCosts(
          points, standardizer, evidence, sizeCosts, posteriors, shared(posteriors));
    }
    int axes = standardizer.axes();
    return new GaussianCosts(
        points,
        standardizer,
        evidence,
        sizeCosts,
        posteriors,
        switch (prior.covariance()) {
          case DIAGONAL -> new DiagonalScatterMatrices(k, axes);
          case SPHERICAL -> new SphericalScatterMatrices(k, axes);
          default -> new FullScatterMatrices(k, axes);
        });
  }

  @Override
  public Binning<Points> binning(Statistics statistics, BitSet clusters, SplittableRandom random) {
    List<Posterior> posteriors = posteriors(statistics);
    return new GaussianBinning(
        resized(Binning.BINS),
        standardizer,
        clusters,
        posteriors,
        isTied() ? shared(posteriors) : new double[0],
        random);
  }

  /**
   * One cluster's part of the energy. Tied clusters have theirs to first order, from the {@code
   * shared} Λ of so many points.
   */
  double clusterEnergy(double[] sums, double[] shared, double total) {
    Posterior posterior = posterior(sums, 0);
    double[] scatter = posterior.scatter();
    double own =
        evidence.sizeEnergy(posterior.size()) + prior.categories().energy(posterior.levelCounts());
    if (!isTied()) {
      return own + evidence.scatterEnergy(posterior.size(), evidence.logDeterminant(scatter));
    }
    double[] empty = posterior(new double[sums.length], 0).scatter();
    Arrays.setAll(scatter, cell -> shared[cell] + FIRST_ORDER * (scatter[cell] - empty[cell]));
    return own
        + evidence.freedom(total)
            / 2
            * (evidence.logDeterminant(scatter) - evidence.logDeterminant(shared.clone()))
            / FIRST_ORDER;
  }

  /** The posterior means of the clusters' parameters, in the data's own units. */
  public List<Gaussian> estimates(Statistics statistics) {
    double total = total(statistics);
    List<Posterior> posteriors = posteriors(statistics);
    double[] shared = isTied() ? shared(posteriors) : new double[0];
    return posteriors.stream()
        .map(
            posterior -> {
              double[] mean = Arrays.copyOf(standardizer.means(), prior.floors().length);
              for (int axis = 0; axis < standardizer.axes(); axis++) {
                mean[standardizer.column(axis)] += posterior.mean()[axis] * standardizer.unit(axis);
              }
              return new Gaussian(
                  posterior.size(),
                  mean,
                  isTied()
                      ? covariance(shared, 1 + total)
                      : covariance(posterior.scatter(), 1 + posterior.size()));
            })
        .toList();
  }

  /** Cluster after cluster, the weight of its points in each level. */
  public double[] levelCounts(Statistics statistics) {
    return posteriors(statistics).stream()
        .flatMapToDouble(posterior -> Arrays.stream(posterior.levelCounts()))
        .toArray();
  }

  /**
   * What the energy adds to a point's log density in this cluster: log(size + α), less ½ tr(Σ⁻¹ F)
   * for the floor F that the point brings along.
   */
  public double logPrior(Gaussian cluster) {
    double[] floors = new double[prior.floors().length];
    Arrays.setAll(floors, column -> prior.floors()[column] * Moments.variance(moments, column));
    return Math.log(cluster.size() + prior.alpha()) - new GaussianDensity(cluster).blurCost(floors);
  }

  /** E[Σ] is Λ over the points behind it, of which the prior is one. */
  private double[] covariance(double[] scatter, double points) {
    boolean correlated = prior.covariance().hasCorrelations();
    double spherical = Arrays.stream(scatter).average().orElse(0);
    int d = prior.floors().length;
    double[] covariance = new double[correlated ? d * d : d];
    for (int row = 0, at = 0; row < standardizer.axes(); row++) {
      int i = standardizer.column(row);
      for (int column = correlated ? 0 : row; column <= row; column++) {
        int j = standardizer.column(column);
        double value =
            (prior.covariance() == Covariance.SPHERICAL ? spherical : scatter[at++])
                / points
                * standardizer.unit(row)
                * standardizer.unit(column);
        covariance[correlated ? i * d + j : i] = value;
        covariance[correlated ? j * d + i : i] = value;
      }
    }
    return covariance;
  }

  private boolean isTied() {
    return prior.covariance() == Covariance.TIED;
  }

  private int clusterLength() {
    return gaussianLength() + prior.categories().levels();
  }

  private int gaussianLength() {
    return prior.covariance().clusterLength(standardizer.axes());
  }

  @Override
  public double[] sizes(Statistics statistics) {
    return IntStream.range(0, k).mapToDouble(c -> statistics.sums()[c * clusterLength()]).toArray();
  }

  private double total(Statistics statistics) {
    return Arrays.stream(sizes(statistics)).sum();
  }

  /** The one Λ of tied clusters. */
  private static double[] shared(List<Posterior> posteriors) {
    double[] sum = new double[posteriors.get(0).scatter().length];
    posteriors.forEach(
        posterior -> Arrays.setAll(sum, cell -> sum[cell] + posterior.scatter()[cell]));
    return sum;
  }

  private List<Posterior> posteriors(Statistics statistics) {
    return IntStream.range(0, k).mapToObj(c -> posterior(statistics.sums(), c)).toList();
  }

  private Posterior posterior(double[] sums, int cluster) {
    int axes = standardizer.axes();
    int at = cluster * clusterLength();
    double kappa = prior.kappa() + sums[at];
    double[] mean = new double[axes];
    Arrays.setAll(mean, axis -> sums[at + 1 + axis] / kappa);
    double[] scatter = Arrays.copyOfRange(sums, at + 1 + axes, at + gaussianLength());
    for (int row = 0, cell = 0; row < axes; row++) {
      for (int column = prior.covariance().hasCorrelations() ? 0 : row; column <= row; column++) {
        scatter[cell++] -= kappa * mean[row] * mean[column];
      }
      scatter[cell - 1] =
          Math.max(scatter[cell - 1], 0)
              + evidence.priorScatter[row] / (isTied() ? k : 1)
              + sums[at] * evidence.floors[row];
    }
    double[] counts = new double[prior.categories().levels()];
    // Running sums of weights may leave a little less than nothing.
    Arrays.setAll(counts, level -> Math.max(0, sums[at + gaussianLength() + level]));
    return new Posterior(sums[at], mean, scatter, counts);
  }

  /**
   * μₙ and Λₙ in the frame. Λₙ is a packed {@link Triangle} or a diagonal; of a tied one, the
   * cluster's part.
   */
  record Posterior(double size, double[] mean, double[] scatter, double[] levelCounts) {}
}
