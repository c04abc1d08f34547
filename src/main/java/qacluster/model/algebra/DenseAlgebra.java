package qacluster.model.algebra;

import breeze.linalg.DenseMatrix;
import breeze.linalg.DenseMatrix$mcD$sp;
import breeze.linalg.DenseVector;
import breeze.linalg.eigSym;
import breeze.linalg.operators.HasOps$;
import breeze.linalg.qr$reduced$impl_reduced_DM_Double$;
import java.util.Arrays;

/**
 * Breeze, whose names in Java are those of Scala's compiler and stay inside this class. Matrices
 * are stored column by column, and no argument is changed.
 */
public final class DenseAlgebra {
  private DenseAlgebra() {}

  /** Eigenvalues in rising order, and the eigenvectors as columns. */
  public record Eigen(double[] values, double[] vectors) {}

  /** Orthonormal columns that span those of a tall matrix. */
  public static double[] orthonormalized(double[] matrix, int rows) {
    return values(qr$reduced$impl_reduced_DM_Double$.MODULE$.apply(matrix(matrix, rows)).q());
  }

  /** Of the mean of a matrix and its transpose, as Breeze refuses the least asymmetry. */
  public static Eigen eigen(double[] matrix, int rows) {
    double[] symmetric = new double[matrix.length];
    Arrays.setAll(symmetric, at -> (matrix[at] + matrix[at % rows * rows + at / rows]) / 2);
    eigSym.EigSym<DenseVector<Object>, DenseMatrix<Object>> found =
        eigSym.EigSym_DM_Impl$.MODULE$.apply(matrix(symmetric, rows));
    return new Eigen(found.eigenvalues().data$mcD$sp(), values(found.eigenvectors()));
  }

  /** A B, where A has so many rows. */
  public static double[] product(double[] first, int rows, double[] second) {
    return multiply(matrix(first, rows), matrix(second, first.length / rows));
  }

  /** Aᵀ B, where both have so many rows. */
  public static double[] transposedProduct(double[] first, double[] second, int rows) {
    return multiply(
        new DenseMatrix$mcD$sp(first.length / rows, rows, first, 0, rows, true),
        matrix(second, rows));
  }

  private static double[] multiply(DenseMatrix<Object> first, DenseMatrix<Object> second) {
    return values(HasOps$.MODULE$.impl_OpMulMatrix_DMD_DMD_eq_DMD().apply(first, second));
  }

  private static DenseMatrix<Object> matrix(double[] values, int rows) {
    return new DenseMatrix$mcD$sp(rows, values.length / rows, values);
  }

  /** A result may be a view of a larger array. */
  private static double[] values(DenseMatrix<Object> matrix) {
    double[] values = new double[matrix.rows() * matrix.cols()];
    Arrays.setAll(values, at -> matrix.apply$mcD$sp(at % matrix.rows(), at / matrix.rows()));
    return values;
  }
}
