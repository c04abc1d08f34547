package qacluster.model.gmm;

import java.io.Serializable;
import qacluster.model.DirichletMultinomial;

/**
 * Dirichlet(alpha) weights and a normal-inverse-Wishart prior with μ₀ = 0, κ₀ = kappa, ν₀ = block +
 * 2 and Λ₀ = scale × I in the standardizing frame. A full covariance is one block of all axes; a
 * diagonal one is an independent block for each axis.
 */
public final class GaussianPrior implements Serializable {
  private static final long serialVersionUID = 1L;

  final double alpha;
  final double kappa;
  final double scale;
  final boolean diagonal;

  public GaussianPrior(double alpha, double kappa, double scale, boolean diagonal) {
    this.alpha = alpha;
    this.kappa = kappa;
    this.scale = scale;
    this.diagonal = diagonal;
  }

  /**
   * A hard assignment pays for every point on a border, so under a flat prior it merges clusters
   * that overlap. This much pull towards equal sizes keeps them apart, yet allows sizes of 20 to 1.
   */
  public static double defaultAlpha(int k, long points) {
    return Math.max(1, 0.2 * (double) points / k);
  }

  /** The share of each column's variance that one of k equal clusters has if they tile the data. */
  public static double defaultScale(int k, int dimensions) {
    return Math.pow(k, -2.0 / dimensions);
  }

  /** Lets cluster means spread ten times as widely as the data, in variance, whatever the scale. */
  public static double defaultKappa(double scale) {
    return 0.1 * Math.min(scale, 1);
  }

  /** ν of a cluster of {@code size} points. */
  double freedom(int axes, double size) {
    return block(axes) + 2 + size;
  }

  /** −log p of a cluster's points, given log |Λ| of its posterior. */
  double energy(int axes, double size, double logDeterminant) {
    double priorFreedom = freedom(axes, 0);
    double logGammas = 0;
    for (int axis = 0; axis < axes; axis++) {
      logGammas +=
          DirichletMultinomial.logRising((priorFreedom - (diagonal ? 0 : axis)) / 2, size / 2);
    }
    return axes
            / 2.0
            * (size * Math.log(Math.PI) + Math.log1p(size / kappa) - priorFreedom * Math.log(scale))
        + freedom(axes, size) / 2 * logDeterminant
        - logGammas;
  }

  /** The part of the cost of joining a cluster that depends on its size alone. */
  double joiningCost(int axes, double size) {
    int block = block(axes);
    double blocks = diagonal ? axes : 1;
    return axes / 2.0 * (Math.log(Math.PI) + Math.log1p(1 / (kappa + size)))
        - blocks
            * DirichletMultinomial.logRising((freedom(axes, size) + 1 - block) / 2, block / 2.0)
        - Math.log(alpha + size);
  }

  private int block(int axes) {
    return diagonal ? 1 : axes;
  }
}
