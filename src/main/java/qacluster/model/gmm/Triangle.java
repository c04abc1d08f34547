package qacluster.model.gmm;

/**
 * Lower-triangular matrices packed row by row. These run for every cluster in every sweep, and
 * unlike a native LAPACK they round alike on every machine.
 */
final class Triangle {
  private Triangle() {}

  static int length(int rows) {
    return rows * (rows + 1) / 2;
  }

  /** Replaces a positive definite matrix by its Cholesky factor and returns its log determinant. */
  static double factorize(double[] matrix, int rows) {
    double logDeterminant = 0;
    for (int i = 0; i < rows; i++) {
      int row = length(i);
      for (int j = 0; j <= i; j++) {
        int other = length(j);
        double rest = matrix[row + j];
        for (int l = 0; l < j; l++) {
          rest -= matrix[row + l] * matrix[other + l];
        }
        // With equal columns and a tiny prior, rounding could leave a pivot at or below 0.
        matrix[row + j] =
            j < i ? rest / matrix[other + j] : Math.sqrt(Math.max(rest, Math.ulp(matrix[row + i])));
      }
      logDeterminant += 2 * Math.log(matrix[row + i]);
    }
    return logDeterminant;
  }

  static void invert(double[] matrix, int rows) {
    for (int i = 0; i < rows; i++) {
      int row = length(i);
      double reciprocal = 1 / matrix[row + i];
      for (int j = 0; j < i; j++) {
        double sum = 0;
        for (int l = j; l < i; l++) {
          sum += matrix[row + l] * matrix[length(l) + j];
        }
        matrix[row + j] = -sum * reciprocal;
      }
      matrix[row + i] = reciprocal;
    }
  }
}
