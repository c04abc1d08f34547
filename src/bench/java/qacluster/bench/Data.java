package qacluster.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import qacluster.LocalSpark;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.model.Corpus;
import qacluster.model.Points;

/**
 * A benchmark file held in memory, so that no timing includes reading it.
 *
 * @param labels the true classes, or empty
 */
record Data(List<Vector> vectors, int[] labels) {
  static final int UNLABELLED = -1;

  static final StructType SCHEMA =
      StructType.fromDDL("id long, label string").add("features", SQLDataTypes.VectorType());

  static Data read(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        BufferedReader reader =
            new BufferedReader(
                new InputStreamReader(
                    file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw,
                    StandardCharsets.UTF_8))) {
      List<String> lines = reader.lines().toList();
      return file.getFileName().toString().startsWith("docword.") ? counts(lines) : points(lines);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file + ". datasets/README.md says how to obtain it.", e);
    }
  }

  private static Data points(List<String> lines) {
    int first = lines.get(0).startsWith("label") ? 1 : 0;
    List<double[]> rows =
        lines.stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    return new Data(
        rows.stream()
            .map(row -> Vectors.dense(Arrays.copyOfRange(row, first, row.length)))
            .toList(),
        first == 0 ? new int[0] : rows.stream().mapToInt(row -> (int) row[0]).toArray());
  }

  private static Data counts(List<String> lines) {
    int words = Integer.parseInt(lines.get(1).strip());
    List<TreeMap<Integer, Double>> documents =
        Stream.generate(TreeMap<Integer, Double>::new)
            .limit(Integer.parseInt(lines.get(0).strip()))
            .toList();
    for (String line : lines.subList(3, lines.size())) {
      String[] cells = line.split(" ");
      documents
          .get(Integer.parseInt(cells[0]) - 1)
          .put(Integer.parseInt(cells[1]) - 1, Double.parseDouble(cells[2]));
    }
    return new Data(
        documents.stream()
            .map(
                counts ->
                    Vectors.sparse(
                        words,
                        counts.keySet().stream().mapToInt(w -> w).toArray(),
                        counts.values().stream().mapToDouble(n -> n).toArray()))
            .toList(),
        new int[0]);
  }

  int width() {
    return vectors.get(0).size();
  }

  Data rows(IntPredicate keep) {
    return new Data(
        IntStream.range(0, vectors.size()).filter(keep).mapToObj(vectors::get).toList(),
        IntStream.range(0, labels.length).filter(keep).map(row -> labels[row]).toArray());
  }

  /** Cached, with the columns {@code id}, {@code label} and {@code features}. */
  Dataset<Row> frame(SparkSession spark) {
    List<Row> rows =
        IntStream.range(0, vectors.size())
            .mapToObj(
                i ->
                    RowFactory.create(
                        (long) i,
                        labels.length == 0 || labels[i] == UNLABELLED
                            ? null
                            : String.valueOf(labels[i]),
                        vectors.get(i)))
            .toList();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());

    // A checkpoint, or every task would carry its rows from the driver again.
    return spark
        .createDataFrame(context.parallelize(rows, context.defaultParallelism()), SCHEMA)
        .localCheckpoint();
  }

  /** Of one cluster for each row, against the rows that have a class. */
  double nmi(int[] clusters) {
    List<Row> rows =
        IntStream.range(0, labels.length)
            .filter(i -> labels[i] != UNLABELLED)
            .mapToObj(i -> RowFactory.create(labels[i], clusters[i]))
            .toList();
    return new QaLabelEvaluator()
        .evaluate(
            LocalSpark.session()
                .createDataFrame(rows, StructType.fromDDL("label int, prediction int")));
  }

  Points points() {
    return Points.of(vectors.stream().map(Vector::toArray).toList());
  }

  Corpus corpus() {
    return Corpus.of(vectors.stream().map(Data::tokens).toList());
  }

  static int[] tokens(Vector counts) {
    SparseVector sparse = counts.toSparse();
    return IntStream.range(0, sparse.indices().length)
        .flatMap(
            i -> IntStream.generate(() -> sparse.indices()[i]).limit((long) sparse.values()[i]))
        .toArray();
  }
}
