package qacluster.model.gmm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Labels;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;

/**
 * −log p(X, σ) of a Gaussian mixture with weights, means and covariances integrated out. Each
 * cluster's statistics are its size, Σx, and the lower triangle or the diagonal of Σxxᵀ.
 */
public final class GaussianMixture extends PointObjective {
  private static final long serialVersionUID = 1L;

  private final GaussianPrior prior;

  /** {@code moments} are those of all points. */
  public GaussianMixture(
      int k, GaussianPrior prior, double[] moments, @Nullable Points seedSource) {
    this(k, prior, Standardizer.standardizing(moments), seedSource);
  }

  private GaussianMixture(
      int k, GaussianPrior prior, Standardizer standardizer, @Nullable Points seedSource) {
    super(k, standardizer, seedSource);
    this.prior = prior;
  }

  /** An α above 1 counts like points, and so shrinks with them. */
  @Override
  public GaussianMixture onSample(double fraction, boolean whole) {
    double alpha = Math.max(Math.min(prior.alpha, 1), fraction * prior.alpha);
    return new GaussianMixture(
        k,
        new GaussianPrior(alpha, prior.kappa, prior.scale, prior.diagonal),
        standardizer,
        seedSource(whole));
  }

  /** Length of one cluster's statistics. */
  public static int clusterLength(int axes, boolean diagonal) {
    return 1 + axes + (diagonal ? axes : Triangle.length(axes));
  }

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofMixture(true, true);
  }

  @Override
  public double[] sums(Points points, Labels labels) {
    int length = clusterLength(standardizer.axes(), prior.diagonal);
    double[] sums = new double[k * length];
    double[] x = new double[standardizer.axes()];
    PowerSums[] full = new PowerSums[prior.diagonal ? 0 : k];
    Arrays.setAll(full, c -> new PowerSums(x.length));
    for (int i = 0, n = points.size(); i < n; i++) {
      standardizer.place(points, i, x);
      if (prior.diagonal) {
        addDiagonal(x, sums, labels.get(i) * length);
      } else {
        full[labels.get(i)].add(x);
      }
    }
    for (int c = 0; c < full.length; c++) {
      full[c].finish(sums, c * length);
    }
    return sums;
  }

  private static void addDiagonal(double[] x, double[] sums, int at) {
    sums[at]++;
    for (int axis = 0; axis < x.length; axis++) {
      sums[at + 1 + axis] += x[axis];
      sums[at + 1 + x.length + axis] += x[axis] * x[axis];
    }
  }

  @Override
  public double energy(Statistics statistics) {
    double logUnits = 0;
    for (int axis = 0; axis < standardizer.axes(); axis++) {
      logUnits += Math.log(standardizer.unit(axis));
    }
    double[] sizes = new double[k];
    double energy = 0;
    for (int c = 0; c < k; c++) {
      Posterior posterior = posterior(statistics, c);
      sizes[c] = posterior.size();
      double logDeterminant =
          prior.diagonal
              ? Arrays.stream(posterior.scatter()).map(Math::log).sum()
              : Triangle.factorize(posterior.scatter(), standardizer.axes());
      // The second term is the Jacobian from the frame back to the data's own units.
      energy += prior.energy(standardizer.axes(), sizes[c], logDeterminant) + sizes[c] * logUnits;
    }
    return energy + DirichletMultinomial.sizeEnergy(sizes, prior.alpha);
  }

  @Override
  public ConditionalCosts conditional(Points points, Labels labels, Statistics statistics) {
    List<Posterior> posteriors =
        IntStream.range(0, k).mapToObj(c -> posterior(statistics, c)).toList();
    ScatterMatrices scatters =
        prior.diagonal
            ? new DiagonalScatterMatrices(k, standardizer.axes())
            : new FullScatterMatrices(k, standardizer.axes());
    return new GaussianCosts(points, standardizer, prior, posteriors, scatters);
  }

  /** The posterior means of one cluster's parameters, in the data's own units. */
  public Gaussian estimate(Statistics statistics, int cluster) {
    Posterior posterior = posterior(statistics, cluster);
    double[] mean = standardizer.means();
    int d = mean.length;
    double[] covariance = new double[prior.diagonal ? d : d * d];
    for (int row = 0, at = 0; row < standardizer.axes(); row++) {
      int i = standardizer.column(row);
      mean[i] += posterior.mean()[row] * standardizer.unit(row);
      for (int column = prior.diagonal ? row : 0; column <= row; column++) {
        int j = standardizer.column(column);
        // E[Σ] = Λ / (ν − block − 1), and that divisor is size + 1 for both shapes.
        double value =
            posterior.scatter()[at++]
                / (posterior.size() + 1)
                * standardizer.unit(row)
                * standardizer.unit(column);
        covariance[prior.diagonal ? i : i * d + j] = value;
        covariance[prior.diagonal ? i : j * d + i] = value;
      }
    }
    return new Gaussian(posterior.size(), mean, covariance);
  }

  private Posterior posterior(Statistics statistics, int cluster) {
    int axes = standardizer.axes();
    int length = clusterLength(axes, prior.diagonal);
    double[] sums = statistics.sums();
    int at = cluster * length;
    double kappa = prior.kappa + sums[at];
    double[] mean = new double[axes];
    Arrays.setAll(mean, axis -> sums[at + 1 + axis] / kappa);
    double[] scatter = Arrays.copyOfRange(sums, at + 1 + axes, at + length);
    for (int row = 0, cell = 0; row < axes; row++) {
      for (int column = prior.diagonal ? row : 0; column <= row; column++) {
        scatter[cell++] -= kappa * mean[row] * mean[column];
      }
      scatter[cell - 1] = Math.max(scatter[cell - 1], 0) + prior.scale;
    }
    return new Posterior(sums[at], mean, scatter);
  }

  /** μₙ and Λₙ in the frame; Λₙ is a packed {@link Triangle} or a diagonal. */
  record Posterior(double size, double[] mean, double[] scatter) {}
}
