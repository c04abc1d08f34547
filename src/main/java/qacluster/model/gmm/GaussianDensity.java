package qacluster.model.gmm;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import qacluster.model.DotProduct;

/** The log density of a fitted {@link Gaussian} over the columns that vary. */
public final class GaussianDensity implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] mean;
  final int[] columns;
  final double[] deviations;
  final double logNormalizer;

  /** The Cholesky factor of the correlations as a {@link Triangle}; empty if they are diagonal. */
  private final double[] factor;

  public GaussianDensity(Gaussian gaussian) {
    mean = gaussian.mean();
    int d = mean.length;
    double[] covariance = gaussian.covariance();
    int step = covariance.length == d ? 1 : d + 1;
    columns = IntStream.range(0, d).filter(j -> covariance[j * step] > 0).toArray();
    deviations = Arrays.stream(columns).mapToDouble(j -> Math.sqrt(covariance[j * step])).toArray();
    int axes = columns.length;
    factor = new double[step == 1 ? 0 : Triangle.length(axes)];
    for (int i = 0, cell = 0; cell < factor.length; i++) {
      for (int j = 0; j <= i; j++) {
        factor[cell++] = covariance[columns[i] * d + columns[j]] / (deviations[i] * deviations[j]);
      }
    }
    double logVolume =
        Arrays.stream(deviations).map(Math::log).sum()
            + (step == 1 ? 0 : Triangle.factorize(factor, axes) / 2);
    logNormalizer = -logVolume - axes / 2.0 * Math.log(2 * Math.PI);
  }

  boolean isDiagonal() {
    return factor.length == 0;
  }

  /** The inverse of the {@link #factor}, which is not diagonal. */
  double[] inverseFactor() {
    double[] inverse = factor.clone();
    Triangle.invert(inverse, columns.length);
    return inverse;
  }

  /** How much lower the log density is on average if noise of these variances is added. */
  double blurCost(double[] variances) {
    return DotProduct.of(precisions(), variances) / 2;
  }

  /** The diagonal of the inverse covariance; 0 for a constant column. */
  double[] precisions() {
    double[] inverse = isDiagonal() ? new double[0] : inverseFactor();
    double[] precisions = new double[mean.length];
    for (int j = 0; j < columns.length; j++) {
      double sum = isDiagonal() ? 1 : 0;
      for (int i = j; i < columns.length && !isDiagonal(); i++) {
        sum += Math.pow(inverse[Triangle.length(i) + j], 2);
      }
      precisions[columns[j]] = sum / deviations[j] / deviations[j];
    }
    return precisions;
  }

  public double logDensity(double[] point) {
    double[] whitened = new double[columns.length];
    double squares = 0;
    for (int i = 0; i < whitened.length; i++) {
      double rest = (point[columns[i]] - mean[columns[i]]) / deviations[i];
      int row = Triangle.length(i);
      for (int j = 0; j < i && !isDiagonal(); j++) {
        rest -= factor[row + j] * whitened[j];
      }
      whitened[i] = isDiagonal() ? rest : rest / factor[row + i];
      squares += whitened[i] * whitened[i];
    }
    return logNormalizer - squares / 2;
  }
}
