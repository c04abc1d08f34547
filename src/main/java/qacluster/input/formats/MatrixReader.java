package qacluster.input.formats;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Format;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.input.RoleColumns;
import qacluster.input.files.Chunks;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.schema.Cells;
import qacluster.input.schema.InputFaults;
import qacluster.input.schema.Table;
import qacluster.table.HighBitsPartitioner;
import qacluster.table.PackedTable;
import qacluster.table.Packer;
import qacluster.table.Packing;
import scala.Tuple2;

/**
 * A UCI corpus, a Matrix Market file or a sparse matrix of SciPy: entries of a matrix in any order.
 * Its rows keep their numbers, and one without entries is empty.
 */
public final class MatrixReader {
  private static final String[] EDGE = {Input.SRC, Input.DST, Input.WEIGHT};

  /** A header cannot ask for more empty rows than this, beyond one for each entry. */
  private static final long MAX_EMPTY_ROWS = 10_000_000;

  private static final int ENTRIES_AT_ONCE = 100_000;

  /** A row's number has at most so many, and its partition stands above them in a key. */
  private static final int ROW_BITS = 40;

  /** Some entries of one row, as pairs of a column and a value. */
  private static final StructType RUN =
      new StructType().add("row", DataTypes.LongType).add("pairs", SQLDataTypes.VectorType());

  private final SparkSession spark;
  private final InputSettings settings;
  private final String source;
  private final boolean uci;
  private final Format format;
  private final MatrixHeader header;
  private final Chunks chunks;
  private final Remarks remarks;

  /** What the format calls its first row and column. */
  private final int first;

  private interface EntriesOpener extends Serializable {
    MatrixEntries open(Lines lines);
  }

  public MatrixReader(
      SparkSession spark,
      FileOpener opener,
      InputSettings settings,
      Format format,
      InputFile file,
      Remarks remarks) {
    this.remarks = remarks;
    this.spark = spark;
    this.settings = settings;
    source = settings.source().path();
    this.format = format;
    first = format == Format.NPY ? 0 : 1;
    uci = format == Format.UCI;
    if (settings.roles().nameAColumn()) {
      throw new UserError(
          source
              + " is "
              + (uci ? "a UCI corpus" : "a matrix")
              + ", which has no named columns. Leave out the options that name some.");
    }
    header =
        opener.head(
            file.path(),
            switch (format) {
              case UCI -> MatrixHeader::ofUci;
              case NPY -> ScipyEntries::header;
              default -> MatrixHeader::ofMatrixMarket;
            });
    chunks = new Chunks(spark, opener, List.of(file), !header.dense(), remarks);
  }

  private EntriesOpener entries(boolean counts) {
    MatrixHeader sizes = header;
    boolean isUci = uci;
    return format == Format.NPY
        ? lines -> new ScipyEntries(lines, sizes, counts)
        : lines -> new TextMatrixEntries(lines, sizes, isUci, counts);
  }

  /** Whether it can be the weights between vertices. */
  public boolean isGraph() {
    return !uci
        && header.rows() == header.columns()
        && (!header.dense() || settings.roles().edges());
  }

  public Table edges() {
    refuseSkew("edges");
    runs(false, false).release();
    EntriesOpener shipped = entries(false);
    int firstVertex = first;
    return new TextTable(
        chunks,
        lines -> {
          MatrixEntries entries = shipped.open(lines);
          return () ->
              entries.advance()
                  ? new Cells(
                      EDGE,
                      new Object[] {
                        entries.row + firstVertex, entries.column + firstVertex, entries.value
                      },
                      lines.number())
                  : null;
        },
        Table.Conventions.TYPED);
  }

  /** A matrix with a row for each word of the vocabulary is read transposed. */
  public Input rows(
      Input.Kind kind, InputShape.Steps steps, List<InputFile> files, List<String> vocabulary) {
    boolean transposed =
        !uci && vocabulary.size() == header.rows() && vocabulary.size() != header.columns();
    long rows = transposed ? header.columns() : header.rows();
    long size = transposed ? header.rows() : header.columns();
    InputLimits.checkSize(source, kind, size);
    if (!vocabulary.isEmpty() && vocabulary.size() != size) {
      throw InputFaults.vocabularyMismatch(source, (int) size, vocabulary);
    }
    boolean counts = uci || kind == Input.Kind.DOCUMENTS;
    if (counts) {
      refuseSkew("word counts");
    }
    PackedTable runs = runs(counts, transposed);
    if (rows - MAX_EMPTY_ROWS > header.entries()) {
      runs.release();
      throw new UserError(
          Messages.format(
              "%s announces %,d rows for its %,d entries. Number the rows without gaps.",
              source, rows, header.entries()));
    }
    if (!uci) {
      remarks.notice(
          Messages.format(
              "Each of the matrix's %,d %s is clustered.", rows, transposed ? "columns" : "rows"));
    }
    if (vocabulary.isEmpty() && counts) {
      remarks.notice("There is no vocabulary, so words are shown by number (--vocabulary).");
    }
    StructType schema =
        new StructType()
            .add(Input.ID, DataTypes.LongType, false)
            .add(Input.FEATURES, SQLDataTypes.VectorType(), false);
    InputShape shape =
        new InputShape(
            schema, kind, Input.Content.FEATURES, (int) size, false, vocabulary, List.of(), "");
    try {
      PackedTable table =
          Packing.of(
              spark, vectors(runs, rows, (int) size), "Gather the rows", steps.of(shape, remarks));
      return new Input(table, shape, List.of(), first, false, RoleColumns.NONE, remarks, files);
    } finally {
      runs.release();
    }
  }

  private void refuseSkew(String use) {
    if (header.mirror() < 0) {
      throw new UserError(
          source
              + " is skew-symmetric, so it has negative values, which cannot be "
              + use
              + ". Cluster its rows with --model kmeans or gmm.");
    }
  }

  /** Checks and packs all entries. */
  private PackedTable runs(boolean counts, boolean transposed) {
    EntriesOpener shipped = entries(counts);
    int mirror = header.mirror();
    Packing<AtomicLong> packing =
        chunks.scan(
            AtomicLong::new,
            (count, lines, packer) -> {
              MatrixEntries entries = shipped.open(lines);
              return () ->
                  count.get() < count.addAndGet(packSome(entries, mirror, transposed, packer));
            },
            (earlier, later) -> new AtomicLong(earlier.get() + later.get()));
    long found = packing.findings().get();
    boolean announced = format == Format.NPY || found == header.entries();
    if (!announced || found == 0) {
      packing.release();
      throw announced
          ? InputFaults.noData(source)
          : new UserError(
              Messages.format(
                  "%s has %s, but its header announces %,d. Copy the whole file again, or correct the header.",
                  source, Messages.count(found, uci ? "row" : "value"), header.entries()));
    }
    return packing.table(spark, RUN);
  }

  /** Gathers the next entries by row, and returns how many they were. */
  private static int packSome(
      MatrixEntries entries, int mirror, boolean transposed, Packer packer) {
    Map<Long, DoubleStream.Builder> runs = new HashMap<>();
    int read = 0;
    for (; read < ENTRIES_AT_ONCE && entries.advance(); read++) {
      if (!transposed) {
        runs.computeIfAbsent(entries.row, row -> DoubleStream.builder())
            .add((double) entries.column)
            .add(entries.value);
      }
      if (transposed || (mirror != 0 && entries.row != entries.column)) {
        runs.computeIfAbsent(entries.column, row -> DoubleStream.builder())
            .add((double) entries.row)
            .add(transposed ? entries.value : mirror * entries.value);
      }
    }
    runs.forEach(
        (row, pairs) -> packer.add(new Object[] {row, Vectors.dense(pairs.build().toArray())}));
    return read;
  }

  private JavaRDD<Row> vectors(PackedTable runs, long rows, int size) {
    int firstId = first;
    long width = (rows - 1) / chunks.balancedPartitions() + 1;
    return runs.rows(RUN.fieldNames())
        .mapToPair(
            run ->
                new Tuple2<>(
                    ((run.getLong(0) / width) << ROW_BITS) | run.getLong(0),
                    run.<Vector>getAs(1).toArray()))
        .repartitionAndSortWithinPartitions(
            new HighBitsPartitioner((int) ((rows - 1) / width + 1), ROW_BITS))
        .mapPartitionsWithIndex(
            (partition, own) ->
                join(
                    own, partition * width, Math.min(rows, (partition + 1) * width), size, firstId),
            false);
  }

  /**
   * One row for each number of a range, from the sorted runs of that range. Repeats of an entry add
   * up.
   */
  private static Iterator<Row> join(
      Iterator<Tuple2<Long, double[]>> runs, long from, long to, int size, int firstId) {
    Deque<Tuple2<Long, double[]>> ahead = new ArrayDeque<>();
    return LongStream.range(from, to)
        .mapToObj(
            row -> {
              TreeMap<Integer, Double> entries = new TreeMap<>();
              while ((!ahead.isEmpty() || (runs.hasNext() && ahead.add(runs.next())))
                  && ahead.element()._1() % (1L << ROW_BITS) == row) {
                double[] pairs = ahead.remove()._2();
                for (int at = 0; at < pairs.length; at += 2) {
                  entries.merge((int) pairs[at], pairs[at + 1], Double::sum);
                }
              }
              return RowFactory.create(row + firstId, Cells.sparse(size, entries));
            })
        .iterator();
  }
}
