package qacluster.ml.feature;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.OrderedReduction;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Source;
import qacluster.ml.internal.FeatureKind;
import qacluster.ml.internal.UsedColumns;
import qacluster.ml.internal.WeightedVector;
import qacluster.model.SparsePoints;
import qacluster.model.algebra.PrincipalAxes;
import qacluster.model.algebra.RandomizedPca;
import qacluster.model.algebra.Scatter;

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
      Dataset<Row> rows, String inputCol, String weightCol, String outputCol, int size, int count) {
    JavaRDD<WeightedVector> points = WeightedVector.of(rows, inputCol, weightCol);
    boolean exact = size <= MAX_EXACT_DIMENSIONS;
    int[] columns =
        exact ? IntStream.range(0, size).toArray() : UsedColumns.of(rows, inputCol).columns();
    PrincipalAxes pca =
        exact ? scatter(points, size).axes(count) : randomized(points, columns, count);
    return new PrincipalComponents(
        size > MAX_MLLIB_DIMENSIONS
            ? QaProjectionModel.of(inputCol, outputCol, size, columns, pca.components())
            : asMllib(pca, size, columns).setInputCol(inputCol).setOutputCol(outputCol),
        Arrays.stream(pca.varianceShares()).sum());
  }

  /**
   * MLlib adds partitions in the order that they finish, and one changed bit would change the
   * labels.
   */
  private static Scatter scatter(JavaRDD<WeightedVector> points, int size) {
    return OrderedReduction.of(
        points,
        "Find the principal components",
        (partition, some) -> {
          Scatter part = new Scatter(size);
          some.forEachRemaining(
              point -> part.add(FeatureKind.point(point.vector()), point.weight()));
          return part.finish();
        },
        Scatter::merge);
  }

  private static PrincipalAxes randomized(
      JavaRDD<WeightedVector> points, int[] columns, int count) {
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
            points,
            point -> FeatureKind.SPARSE_POINT.parse(point.vector()).weighing(point.weight()),
            DataLayout.sparsePoints(columns, false),
            1);
    int step = (int) Math.min(source.stats().bytes() / SAMPLE_BYTES + 1, source.stats().rows());
    return RandomizedPca.of(source.gatherSample(step), columns.length, count);
  }

  private static PCAModel asMllib(PrincipalAxes pca, int size, int[] columns) {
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
