package qacluster.model.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The directions in which points vary most.
 *
 * @param components column by column, the strongest first
 * @param varianceShares of the whole variance, for each component
 */
public record PrincipalAxes(double[] components, double[] varianceShares) {
  /** From the eigenvectors of a scatter matrix with this trace. */
  static PrincipalAxes leading(DenseAlgebra.Eigen eigen, int count, double trace) {
    int rank = eigen.values().length;
    double[] vectors = new double[rank * count];
    Arrays.setAll(vectors, at -> eigen.vectors()[(rank - 1 - at / rank) * rank + at % rank]);
    return new PrincipalAxes(
        vectors,
        IntStream.range(0, count)
            .mapToDouble(i -> Math.max(0, eigen.values()[rank - 1 - i]) / trace)
            .toArray());
  }
}
