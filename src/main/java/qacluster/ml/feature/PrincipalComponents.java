package qacluster.ml.feature;

import java.util.Arrays;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Source;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.UsedColumns;
import qacluster.model.SparsePoints;
import qacluster.model.algebra.RandomizedPca;

/** A fitted projection, and the part of the variance that it keeps. */
record PrincipalComponents(Transformer stage, double keptVariance) {
  /** The exact decomposition takes time in proportion to the cube of this. */
  private static final int MAX_EXACT_DIMENSIONS = 1024;

  /** Up to here the stage is MLlib's, whose matrix has every column. */
  private static final int MAX_MLLIB_DIMENSIONS = 4096;

  /**
   * The driver holds a sample of the rows of about this size, and three bases of at most so many
   * cells.
   */
  private static final long SAMPLE_BYTES = 128 << 20;

  private static final long MAX_BASIS_CELLS = 50_000_000;

  static PrincipalComponents of(
      Dataset<Row> rows, String inputCol, String outputCol, int size, int count) {
    Dataset<Row> vectors = rows.select(inputCol).persist();
    try {
      return size <= MAX_EXACT_DIMENSIONS
          ? exact(vectors, inputCol, outputCol, count)
          : randomized(vectors, inputCol, outputCol, size, count);
    } finally {
      vectors.unpersist();
    }
  }

  private static PrincipalComponents exact(
      Dataset<Row> vectors, String inputCol, String outputCol, int count) {
    // Read in parallel, then sum in one task: MLlib adds partitions in the order that they
    // finish, and one changed bit would change the labels.
    vectors.count();
    PCAModel model =
        new PCA()
            .setK(count)
            .setInputCol(inputCol)
            .setOutputCol(outputCol)
            .fit(vectors.coalesce(1));
    return new PrincipalComponents(model, Arrays.stream(model.explainedVariance().toArray()).sum());
  }

  private static PrincipalComponents randomized(
      Dataset<Row> vectors, String inputCol, String outputCol, int size, int count) {
    int[] columns = UsedColumns.of(vectors, inputCol).columns();
    if (count > columns.length || (long) count * columns.length > MAX_BASIS_CELLS) {
      throw new UserError(
          Messages.format(
              "`pca` %d is too many for the %s in use. Give at most %,d.",
              count,
              Messages.count(columns.length, "column"),
              Math.min(columns.length, MAX_BASIS_CELLS / Math.max(1, columns.length))));
    }
    Source<SparsePoints> source =
        new RowSource<>(
            Columns.vectors(vectors, inputCol),
            FeatureKind.SPARSE_POINT::parse,
            DataLayout.sparsePoints(columns, false),
            1);
    int step = (int) Math.min(source.stats().bytes() / SAMPLE_BYTES + 1, source.stats().rows());
    RandomizedPca pca = RandomizedPca.of(source.gatherSample(step), columns.length, count);
    return new PrincipalComponents(
        size > MAX_MLLIB_DIMENSIONS
            ? QaProjectionModel.of(inputCol, outputCol, size, columns, pca.components())
            : asMllib(pca, size, columns).setInputCol(inputCol).setOutputCol(outputCol),
        Arrays.stream(pca.varianceShares()).sum());
  }

  private static PCAModel asMllib(RandomizedPca pca, int size, int[] columns) {
    int count = pca.varianceShares().length;
    double[] matrix = new double[size * count];
    for (int at = 0; at < pca.components().length; at++) {
      matrix[at / columns.length * size + columns[at % columns.length]] = pca.components()[at];
    }
    PCAModel model =
        new PCAModel(
            Identifiable.randomUID("pca"),
            new DenseMatrix(size, count, matrix),
            new DenseVector(pca.varianceShares()));
    model.set(model.k(), count);
    return model;
  }
}
