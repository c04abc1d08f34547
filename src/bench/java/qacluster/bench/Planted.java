package qacluster.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import qacluster.LocalSpark;
import qacluster.RandomStreams;
import qacluster.ml.QaLdaModel;

/** Generated data with known clusters, written as Parquet. */
final class Planted {
  static final int TOPICS = 100;
  static final int WORDS = 50_000;
  static final int DOCUMENT_LENGTH = 500;
  static final int DIMENSIONS = 20;
  static final int BLOBS = 20;
  private static final int WORDS_PER_TOPIC = WORDS / TOPICS;
  private static final int ROWS_PER_FILE = 20_000;

  private Planted() {}

  /**
   * Each document mixes three topics. A topic is Zipf's law over its own block of words and the
   * next, where a tenth of its tokens fall.
   */
  static void corpus(long tokens, String uri) {
    write(
        tokens / DOCUMENT_LENGTH,
        ROWS_PER_FILE,
        uri,
        row -> {
          SplittableRandom random = RandomStreams.at(1, row);
          int[] topics = random.ints(3, 0, TOPICS).toArray();
          int[] words = new int[DOCUMENT_LENGTH];
          Arrays.setAll(
              words,
              token ->
                  (topics[random.nextInt(3)] * WORDS_PER_TOPIC
                          + (int) Math.pow(2 * WORDS_PER_TOPIC + 1, random.nextDouble())
                          - 1)
                      % WORDS);
          Arrays.sort(words);
          int[] starts =
              IntStream.rangeClosed(0, words.length)
                  .filter(i -> i == 0 || i == words.length || words[i] != words[i - 1])
                  .toArray();
          return RowFactory.create(
              row,
              null,
              Vectors.sparse(
                  WORDS,
                  Arrays.stream(starts, 0, starts.length - 1).map(i -> words[i]).toArray(),
                  IntStream.range(1, starts.length)
                      .mapToDouble(i -> starts[i] - starts[i - 1])
                      .toArray()));
        });
  }

  /** Planted topics that supply nine of the ten top words of some fitted topic. */
  static long recovered(QaLdaModel model) {
    return Stream.of(model.topTerms(10))
        .flatMap(
            terms ->
                Arrays.stream(terms)
                    .boxed()
                    .collect(
                        Collectors.groupingBy(
                            word -> word / WORDS_PER_TOPIC, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .filter(block -> block.getValue() >= 9)
                    .map(Map.Entry::getKey))
        .distinct()
        .count();
  }

  /** Gaussians of spread 1 around centres of spread 2. */
  static void points(long count, int rowsPerFile, String uri) {
    write(
        count,
        rowsPerFile,
        uri,
        row -> {
          SplittableRandom random = RandomStreams.at(2, row);
          return point(row, random.nextInt(BLOBS), DIMENSIONS, 2, random);
        });
  }

  static Row point(long row, int blob, int dimensions, double spread, SplittableRandom random) {
    SplittableRandom centre = RandomStreams.at(3, blob);
    return RowFactory.create(
        row,
        "" + blob,
        Vectors.dense(
            DoubleStream.generate(() -> spread * centre.nextGaussian() + random.nextGaussian())
                .limit(dimensions)
                .toArray()));
  }

  static void write(
      long rows,
      int rowsPerFile,
      String uri,
      org.apache.spark.api.java.function.Function<Long, Row> generator) {
    SparkSession spark = LocalSpark.session();
    JavaRDD<Row> generated =
        spark.range(0, rows, 1, (int) Math.max(2, rows / rowsPerFile)).javaRDD().map(generator);
    spark.createDataFrame(generated, Data.SCHEMA).write().parquet(uri);
  }
}
