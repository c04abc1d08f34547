package qacluster.io.formats;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.InputFile;
import qacluster.io.InputLimits;
import qacluster.io.InputSettings;
import qacluster.io.files.ChunkIterator;
import qacluster.io.files.Chunks;
import qacluster.io.files.FileOpener;
import qacluster.io.files.RowRangePartitioner;
import qacluster.io.schema.InputFaults;
import scala.Tuple2;

/**
 * UCI bag-of-words: the numbers of documents, words and rows, then rows of {@code doc word count}
 * in any order. Documents keep their numbers, and one without rows is empty.
 */
public final class UciReader {
  private final SparkSession spark;
  private final FileOpener opener;
  private final InputSettings settings;
  private final Input.Kind kind;

  public UciReader(SparkSession spark, FileOpener opener, InputSettings settings, Input.Kind kind) {
    this.spark = spark;
    this.opener = opener;
    this.settings = settings;
    this.kind = kind;
  }

  /** Reads the first of the files. */
  public Input read(List<InputFile> files, List<String> vocabulary) {
    String source = settings.source().path();
    InputSettings.Roles roles = settings.roles();
    if (roles.id() != null
        || roles.label() != null
        || roles.text() != null
        || roles.weight() != null
        || !roles.features().isEmpty()
        || !roles.ignored().isEmpty()) {
      throw new UserError(
          source + " is a UCI corpus, which has no columns. Leave out the options that name some.");
    }
    UciRuns.Sizes sizes = opener.head(files.get(0).path(), UciRuns::readSizes);
    InputLimits.checkSize(source, kind, sizes.words());
    int words = (int) sizes.words();
    if (!vocabulary.isEmpty() && vocabulary.size() != words) {
      throw InputFaults.vocabularyMismatch(source, words, vocabulary);
    }
    Chunks chunks = new Chunks(spark, opener, files.subList(0, 1), true);
    chunks.scan(() -> "", (unused, lines) -> new UciRuns(lines, sizes).countRows());
    if (chunks.rows() != sizes.rows()) {
      throw new UserError(
          Messages.format(
              "%s has %s, but its header announces %,d. Copy the whole file again, or correct the header.",
              source, Messages.count(chunks.rows(), "row"), sizes.rows()));
    }
    if (chunks.rows() == 0) {
      throw InputFaults.noData(source);
    }
    List<String> notices =
        vocabulary.isEmpty()
            ? List.of("There is no vocabulary, so words are shown by number (--vocabulary).")
            : List.of();
    return new Input(
        documents(chunks, sizes),
        kind,
        Input.Content.FEATURES,
        sizes.documents(),
        words,
        false,
        vocabulary,
        1,
        notices,
        files);
  }

  private Dataset<Row> documents(Chunks chunks, UciRuns.Sizes sizes) {
    RowRangePartitioner ranges =
        new RowRangePartitioner(sizes.documents(), chunks.balancedPartitions());
    JavaRDD<Row> rows =
        JavaPairRDD.fromJavaRDD(
                chunks.map(lines -> ChunkIterator.untilNull(new UciRuns(lines, sizes)::next)))
            .repartitionAndSortWithinPartitions(ranges)
            .mapPartitionsWithIndex(
                (partition, runs) ->
                    join(
                        runs,
                        ranges.start(partition),
                        ranges.start(partition + 1),
                        (int) sizes.words()),
                false);
    return spark.createDataFrame(
        rows,
        new StructType()
            .add(Input.ID, DataTypes.LongType, false)
            .add(Input.FEATURES, SQLDataTypes.VectorType(), false));
  }

  /** One row for each document of a range, from the sorted runs of that range. */
  private static Iterator<Row> join(
      Iterator<Tuple2<Long, long[]>> runs, long from, long to, int words) {
    Deque<Tuple2<Long, long[]>> ahead = new ArrayDeque<>();
    return LongStream.range(from, to)
        .mapToObj(
            document -> {
              LongStream.Builder entries = LongStream.builder();
              while (!ahead.isEmpty() || (runs.hasNext() && ahead.add(runs.next()))) {
                if (ahead.element()._1() != document) {
                  break;
                }
                Arrays.stream(ahead.remove()._2()).forEach(entries);
              }
              return RowFactory.create(
                  document + 1, UciRuns.vector(entries.build().toArray(), words));
            })
        .iterator();
  }
}
