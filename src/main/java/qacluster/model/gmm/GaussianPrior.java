package qacluster.model.gmm;

import java.io.Serializable;

/**
 * Dirichlet(alpha) weights and a normal-inverse-Wishart prior with μ₀ the data's mean, κ₀ = kappa,
 * ν₀ = d + 2 and Λ₀ = scale × the columns' variances.
 *
 * @param floors for each column, a part of its variance that the prior and every point add to their
 *     cluster's scatter, as if they were blurred
 * @param categories the columns that follow those of the floors
 */
public record GaussianPrior(
    Covariance covariance,
    double alpha,
    double kappa,
    double scale,
    double[] floors,
    CategoricalFactors categories)
    implements Serializable {
  GaussianPrior with(Covariance shape, double otherAlpha) {
    return new GaussianPrior(shape, otherAlpha, kappa, scale, floors, categories);
  }
}
