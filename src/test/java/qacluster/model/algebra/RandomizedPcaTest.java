package qacluster.model.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import qacluster.model.SparsePoints;

class RandomizedPcaTest {
  @Test
  void itFindsTheEigenvectorsOfTheCovariance() {
    int rows = 200;
    int columns = 60;
    SplittableRandom random = new SplittableRandom(1);
    double[][] dense = new double[rows][columns];
    for (double[] row : dense) {
      Arrays.setAll(
          row, j -> random.nextInt(3) == 0 ? (2 + random.nextGaussian()) * Math.pow(0.85, j) : 0);
    }
    List<SparseVector> sparse = Stream.of(dense).map(row -> Vectors.dense(row).toSparse()).toList();
    int[] starts = new int[rows + 1];
    Arrays.setAll(starts, row -> row == 0 ? 0 : starts[row - 1] + sparse.get(row - 1).numActives());
    PrincipalAxes pca =
        RandomizedPca.of(
            new SparsePoints(
                starts,
                sparse.stream().flatMapToInt(row -> Arrays.stream(row.indices())).toArray(),
                sparse.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray(),
                DoubleStream.generate(() -> 1).limit(rows).toArray()),
            columns,
            4);
    RealMatrix covariance =
        new org.apache.commons.math3.stat.correlation.Covariance(dense).getCovarianceMatrix();
    EigenDecomposition exact = new EigenDecomposition(covariance);

    for (int i = 0; i < 4; i++) {
      RealVector found =
          MatrixUtils.createRealVector(
              Arrays.copyOfRange(pca.components(), i * columns, (i + 1) * columns));
      assertThat(Math.abs(found.dotProduct(exact.getEigenvector(i)))).isCloseTo(1, within(1e-9));
      assertThat(pca.varianceShares()[i])
          .isCloseTo(exact.getRealEigenvalue(i) / covariance.getTrace(), within(1e-9));
    }
  }
}
