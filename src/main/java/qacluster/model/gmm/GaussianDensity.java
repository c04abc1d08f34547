package qacluster.model.gmm;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.model.DotProduct;
import qacluster.model.algebra.DenseAlgebra;

/** The log density of a fitted {@link Gaussian} over the columns that vary. */
public final class GaussianDensity implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] mean;
  final int[] columns;
  final double[] deviations;
  final double logNormalizer;

  /** Cholesky factor of the correlations, column by column; empty if they are diagonal. */
  private final double[] factor;

  public GaussianDensity(Gaussian gaussian) {
    mean = gaussian.mean();
    int d = mean.length;
    double[] covariance = gaussian.covariance();
    int step = covariance.length == d ? 1 : d + 1;
    columns = IntStream.range(0, d).filter(j -> covariance[j * step] > 0).toArray();
    deviations = Arrays.stream(columns).mapToDouble(j -> Math.sqrt(covariance[j * step])).toArray();
    int axes = columns.length;
    factor =
        step == 1 || axes == 0
            ? new double[0]
            : factorCorrelations(covariance, d, columns, deviations);
    double logVolume = 0;
    for (int i = 0; i < axes; i++) {
      logVolume += Math.log(deviations[i] * (factor.length == 0 ? 1 : factor[i * axes + i]));
    }
    logNormalizer = -logVolume - axes / 2.0 * Math.log(2 * Math.PI);
  }

  private static double[] factorCorrelations(
      double[] covariance, int d, int[] columns, double[] deviations) {
    int axes = columns.length;
    double[] correlations = new double[axes * axes];
    // The product of deviations commutes, which keeps the exact symmetry that Breeze demands.
    Arrays.setAll(
        correlations,
        at ->
            covariance[columns[at / axes] * d + columns[at % axes]]
                / (deviations[at / axes] * deviations[at % axes]));
    return DenseAlgebra.cholesky(correlations, axes);
  }

  boolean isDiagonal() {
    return factor.length == 0;
  }

  /** The inverse of the correlations' Cholesky factor, column by column. Not for a diagonal one. */
  double[] inverseFactor() {
    return DenseAlgebra.inverse(factor, columns.length);
  }

  /** How much lower the log density is on average if noise of these variances is added. */
  double blurCost(double[] variances) {
    return DotProduct.of(precisions(), variances) / 2;
  }

  /** The diagonal of the inverse covariance; 0 for a constant column. */
  double[] precisions() {
    int axes = columns.length;
    double[] inverse = isDiagonal() ? new double[0] : inverseFactor();
    double[] precisions = new double[mean.length];
    for (int j = 0; j < axes; j++) {
      precisions[columns[j]] =
          (isDiagonal() ? 1 : StatUtils.sumSq(inverse, j * axes, axes))
              / deviations[j]
              / deviations[j];
    }
    return precisions;
  }

  public double logDensity(double[] point) {
    int axes = columns.length;
    double[] whitened = new double[axes];
    for (int i = 0; i < axes; i++) {
      whitened[i] = (point[columns[i]] - mean[columns[i]]) / deviations[i];
    }
    double squares = 0;
    for (int j = 0; j < axes; j++) {
      if (factor.length > 0) {
        whitened[j] /= factor[j * axes + j];
        for (int i = j + 1; i < axes; i++) {
          whitened[i] -= factor[j * axes + i] * whitened[j];
        }
      }
      squares += whitened[j] * whitened[j];
    }
    return logNormalizer - squares / 2;
  }
}
