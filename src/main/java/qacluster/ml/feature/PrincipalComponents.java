package qacluster.ml.feature;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.ParsedRows;
import qacluster.engine.data.RowSource;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.UsedColumns;
import qacluster.model.SparsePoints;
import qacluster.model.algebra.PrincipalAxes;
import qacluster.model.algebra.RandomizedPca;
import qacluster.model.algebra.Scatter;
import qacluster.table.OrderedReduction;
import qacluster.table.PackedTable;
import qacluster.table.Packing;
import qacluster.table.RowStep;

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
      SparkSession spark,
      JavaRDD<WeightedVector> points,
      String inputCol,
      String outputCol,
      int size,
      int count) {
    boolean exact = size <= MAX_EXACT_DIMENSIONS;
    int[] columns =
        exact
            ? IntStream.range(0, size).toArray()
            : UsedColumns.of(points.map(WeightedVector::vector)).columns();
    PrincipalAxes pca =
        exact ? scatter(points, size).axes(count) : randomized(spark, points, columns, count);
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
      SparkSession spark, JavaRDD<WeightedVector> points, int[] columns, int count) {
    if (count > columns.length || (long) count * columns.length > MAX_BASIS_CELLS) {
      throw new UserError(
          Messages.format(
              "`pca` %d is too many for the %s in use. Give at most %,d.",
              count,
              Messages.count(columns.length, "column"),
              Math.min(columns.length, MAX_BASIS_CELLS / Math.max(1, columns.length))));
    }
    StructType schema =
        new StructType()
            .add("point", SQLDataTypes.VectorType())
            .add("weight", DataTypes.DoubleType);
    PackedTable table =
        Packing.of(
            spark,
            points.map(point -> RowFactory.create(point.vector(), point.weight())),
            "Read the rows",
            RowStep.keeping(schema));
    try {
      ParsedRows rows =
          new ParsedRows(
              table,
              List.of(schema.fieldNames()),
              row -> FeatureKind.SPARSE_POINT.parse(row.getAs(0)).weighing(row.getDouble(1)));
      DataLayout<SparsePoints> layout = new DataLayout.Sparse(columns, false);
      DatasetStats stats = rows.survey(layout);
      int step = (int) Math.min(stats.bytes() / SAMPLE_BYTES + 1, stats.rows());
      return RandomizedPca.of(
          new RowSource<>(rows, stats, layout, 1).gatherSample(step).data(), columns.length, count);
    } finally {
      table.release();
    }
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
