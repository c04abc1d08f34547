package qacluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClustering;
import qacluster.ml.internal.ModelType;
import qacluster.table.Jobs;
import qacluster.table.RowRanges;

/** DataFrames of features for the estimators' tests. */
public final class Frames {
  private static final StructType SCHEMA =
      StructType.fromDDL("id int").add("features", SQLDataTypes.VectorType());

  private Frames() {}

  /** The columns {@code id} and {@code features}. */
  public static Dataset<Row> of(
      SparkSession spark, List<? extends Vector> vectors, int partitions) {
    List<Row> rows =
        IntStream.range(0, vectors.size())
            .mapToObj(i -> RowFactory.create(i, vectors.get(i)))
            .toList();
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        SCHEMA);
  }

  public static Dataset<Row> of(List<? extends Vector> vectors) {
    return of(LocalSpark.session(), vectors, 3);
  }

  /** Makes the vector of each row. */
  public interface Generator extends Serializable {
    Vector of(int row, SplittableRandom random);
  }

  /**
   * The same columns, made in the tasks. Sending many rows there takes longer than fitting them.
   */
  public static Dataset<Row> generated(int rows, int partitions, long seed, Generator generator) {
    SparkSession spark = LocalSpark.session();
    long[] bounds = RowRanges.even(rows, partitions);
    return spark.createDataFrame(
        Jobs.map(
            Jobs.numbers(JavaSparkContext.fromSparkContext(spark.sparkContext()), partitions),
            (part, unused) ->
                IntStream.range((int) bounds[part], (int) bounds[part + 1])
                    .mapToObj(
                        row ->
                            RowFactory.create(row, generator.of(row, RandomStreams.at(seed, row))))
                    .iterator()),
        SCHEMA);
  }

  /** The vectors that {@link #generated} gives. */
  public static Stream<Vector> vectors(int rows, long seed, Generator generator) {
    return IntStream.range(0, rows).mapToObj(row -> generator.of(row, RandomStreams.at(seed, row)));
  }

  public static List<Vector> dense(List<double[]> points) {
    return points.stream().map(Vectors::dense).toList();
  }

  /**
   * Counts that also serve as points. Document d draws nine in ten of its words from block d mod
   * {@code topics} of six words.
   */
  public static List<Vector> plantedCounts(int documents, int topics, int length) {
    SplittableRandom random = new SplittableRandom(7);
    List<Vector> vectors = new ArrayList<>();
    for (int d = 0; d < documents; d++) {
      double[] counts = new double[6 * topics];
      for (int token = 0; token < length; token++) {
        counts[
            random.nextInt(10) == 0
                ? random.nextInt(counts.length)
                : d % topics * 6 + random.nextInt(6)]++;
      }
      vectors.add(Vectors.dense(counts));
    }
    return vectors;
  }

  /** Which of {@code groups} each of {@code count} rows was drawn from. */
  public static int[] planted(int count, int groups) {
    return IntStream.range(0, count).map(i -> i % groups).toArray();
  }

  public static int[] clusters(Dataset<Row> predictions) {
    return predictions.select("id", "prediction").collectAsList().stream()
        .mapToLong(row -> Long.parseLong(row.get(0).toString()) << 32 | (row.getInt(1) + 1))
        .sorted()
        .mapToInt(pair -> (int) pair - 1)
        .toArray();
  }

  public static int[] clusters(QaModel<?> model) {
    return clusters(model.summary().predictions());
  }

  /** One of each estimator, at the default effort. */
  public static Stream<QaEstimator<?, ?>> everyEstimator() {
    return Stream.of(ModelType.values())
        .<QaEstimator<?, ?>>map(ModelType::newEstimator)
        .map(estimator -> estimator.setK(3));
  }

  public static Stream<QaEstimator<?, ?>> shardable() {
    return everyEstimator().filter(estimator -> !(estimator instanceof QaSpectralClustering));
  }
}
