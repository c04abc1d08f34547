package qacluster.model.gmm;

/**
 * One fitted component.
 *
 * @param covariance d × d, or the d variances of a diagonal one; 0 for a constant column
 */
public record Gaussian(double size, double[] mean, double[] covariance) {}
