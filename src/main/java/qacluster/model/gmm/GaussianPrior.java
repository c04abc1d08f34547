package qacluster.model.gmm;

import java.io.Serializable;

/**
 * Dirichlet(alpha) weights and a normal-inverse-Wishart prior with μ₀ the data's mean, κ₀ = kappa,
 * ν₀ = d + 2 and Λ₀ = scale × the columns' variances.
 */
public final class GaussianPrior implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Covariance covariance;
  public final double alpha;
  public final double kappa;
  public final double scale;

  /**
   * For each column, a part of its variance that the prior and every point add to their cluster's
   * scatter, as if they were blurred.
   */
  public final double[] floors;

  /** The columns that follow those of the {@link #floors}. */
  public final CategoricalFactors categories;

  public GaussianPrior(
      Covariance covariance, double alpha, double kappa, double scale, double[] floors) {
    this(covariance, alpha, kappa, scale, floors, CategoricalFactors.NONE);
  }

  public GaussianPrior(
      Covariance covariance,
      double alpha,
      double kappa,
      double scale,
      double[] floors,
      CategoricalFactors categories) {
    this.categories = categories;
    this.covariance = covariance;
    this.alpha = alpha;
    this.kappa = kappa;
    this.scale = scale;
    this.floors = floors;
  }

  GaussianPrior withAlpha(double value) {
    return new GaussianPrior(covariance, value, kappa, scale, floors, categories);
  }

  GaussianPrior untied() {
    return new GaussianPrior(Covariance.FULL, alpha, kappa, scale, floors, categories);
  }
}
