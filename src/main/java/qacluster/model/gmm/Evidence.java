package qacluster.model.gmm;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Moments;
import qacluster.model.Standardizer;

/**
 * The marginal likelihood of points under a {@link GaussianPrior}, in the standardizer's frame. A
 * diagonal covariance has an independent prior for each axis.
 */
final class Evidence implements Serializable {
  private static final long serialVersionUID = 1L;

  final double kappa;

  /** The diagonal of Λ₀. */
  final double[] priorScatter;

  /** The diagonal that each point adds to Λ beside its own offset. */
  final double[] floors;

  private final Covariance covariance;
  private final double alpha;
  private final int axes;
  private final double priorFreedom;
  private final double priorLogDeterminant;

  /** {@code moments} are those of all points. */
  Evidence(GaussianPrior prior, Standardizer frame, double[] moments) {
    covariance = prior.covariance();
    alpha = prior.alpha();
    kappa = prior.kappa();
    axes = frame.axes();
    priorScatter = new double[axes];
    floors = new double[axes];
    for (int axis = 0; axis < axes; axis++) {
      double variance =
          Moments.variance(moments, frame.column(axis)) / frame.unit(axis) / frame.unit(axis);
      floors[axis] = prior.floors()[frame.column(axis)] * variance;
      priorScatter[axis] = prior.scale() * variance + floors[axis];
    }
    priorFreedom =
        1
            + switch (covariance) {
              case FULL, TIED -> axes + 1;
              case DIAGONAL -> 2;
              case SPHERICAL -> 2.0 / Math.max(1, axes);
            };
    priorLogDeterminant = logDeterminantOfDiagonal(priorScatter);
  }

  /** ν of a covariance that so many points share. */
  double freedom(double size) {
    return priorFreedom + size;
  }

  /** The factor of δδᵀ in Λ when a point joins a cluster, or with a negative weight leaves it. */
  double scatterFactor(double size, double weight) {
    return weight * (kappa + size) / (kappa + Math.max(0, size + weight));
  }

  /** log |Λ|, which spoils the matrix. It is a packed {@link Triangle} or a diagonal. */
  double logDeterminant(double[] scatter) {
    return covariance.hasCorrelations()
        ? Triangle.factorize(scatter, axes)
        : logDeterminantOfDiagonal(scatter);
  }

  /** A spherical Λ is the trace times the identity. */
  private double logDeterminantOfDiagonal(double[] scatter) {
    return covariance == Covariance.SPHERICAL && axes > 0
        ? axes * Math.log(Arrays.stream(scatter).sum())
        : Arrays.stream(scatter).map(Math::log).sum();
  }

  /** The part of the energy that depends on one covariance's log |Λ|. */
  double scatterEnergy(double size, double logDeterminant) {
    return (freedom(size) * logDeterminant - priorFreedom * priorLogDeterminant) / 2;
  }

  /** The part that depends on one cluster's size alone. */
  double sizeEnergy(double size) {
    return axes / 2.0 * Math.log1p(size / kappa)
        - DirichletMultinomial.logRising(alpha, size)
        - (covariance == Covariance.TIED ? 0 : logGammas(size));
  }

  /** The part that depends on the total weight alone. */
  double totalEnergy(int k, double total) {
    return axes / 2.0 * total * Math.log(Math.PI)
        + DirichletMultinomial.logRising(k * alpha, total)
        - (covariance == Covariance.TIED ? logGammas(total) : 0);
  }

  private double logGammas(double size) {
    return switch (covariance) {
      case FULL, TIED ->
          IntStream.range(0, axes)
              .mapToDouble(
                  axis -> DirichletMultinomial.logRising((priorFreedom - axis) / 2, size / 2))
              .sum();
      case DIAGONAL -> axes * DirichletMultinomial.logRising(priorFreedom / 2, size / 2);
      case SPHERICAL -> DirichletMultinomial.logRising(axes * priorFreedom / 2, axes * size / 2);
    };
  }

  /** The rise of {@link #sizeEnergy} by one more point. */
  double joiningCost(double size) {
    double freedom = freedom(size);
    double logGammas =
        switch (covariance) {
          case FULL -> DirichletMultinomial.logRising((freedom + 1 - axes) / 2, axes / 2.0);
          case DIAGONAL -> axes * DirichletMultinomial.logRising(freedom / 2, 0.5);
          case SPHERICAL -> DirichletMultinomial.logRising(axes * freedom / 2, axes / 2.0);
          case TIED -> 0;
        };
    return axes / 2.0 * Math.log1p(1 / (kappa + size)) - Math.log(alpha + size) - logGammas;
  }

  /** {@link #sizeEnergy} is smooth for sizes above minus this. */
  double distanceToPole() {
    return Math.min(1, Math.min(alpha, kappa));
  }
}
