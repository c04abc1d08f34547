package qacluster.input.formats;

import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputFile;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Format;
import qacluster.input.files.RowFault;
import qacluster.input.files.SerializableSupplier;
import qacluster.input.schema.Cells;
import qacluster.input.schema.RowSink;
import qacluster.input.schema.Table;
import qacluster.table.JavaSerde;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.Packer;
import qacluster.table.Packing;
import qacluster.table.SqlValues;

/**
 * A table that Spark reads. Spark packs files into partitions by the number of cores, so rows are
 * put back in order by their file, their block of it and their place in that.
 */
final class SourceTable implements Table {
  /** Sorts a file's blocks before any longer path. */
  private static final char BEFORE_BLOCK = '\0';

  private static final Pattern FOLDER_KEY = Pattern.compile("/([^/=]+)=[^/]*(?=/)");

  private final SparkSession spark;
  private final InputSettings.Source source;
  private final Format format;
  private final JavaRDD<Placed> rows;

  private final Set<String> folderKeys = new HashSet<>();

  /** The cells' line counts from 1 within the block. */
  record Placed(String block, Cells cells) {}

  SourceTable(
      SparkSession spark, InputSettings.Source source, Format format, List<Dataset<Row>> parts) {
    this.spark = spark;
    this.source = source;
    this.format = format;

    rows =
        SparkSources.reading(
            spark,
            source,
            format,
            () -> parts.stream().map(this::placed).reduce(JavaRDD::union).orElseThrow());
  }

  /** Of files that Spark cannot read. */
  SourceTable(SparkSession spark, InputSettings.Source source, JavaRDD<Placed> rows) {
    this.spark = spark;
    this.source = source;
    this.rows = rows;
    format = Format.PARQUET;
  }

  static String block(Object file, long start) {
    return Messages.format("%s%c%019d", file, BEFORE_BLOCK, start);
  }

  private JavaRDD<Placed> placed(Dataset<Row> part) {
    StructType schema = part.schema();
    ZoneId zone = SqlValues.zoneOf(spark);
    return Jobs.map(
        SqlValues.rows(source.dataset() == null ? withPlaces(part) : withoutPlaces(part)),
        (partition, some) -> LazyIterators.map(some, new Placer(schema, zone, partition)::place));
  }

  /** Finds each row's block. The file and the block's start follow the row's own columns. */
  private static final class Placer {
    private final SourceCells cells;
    private final int own;
    private final int partition;
    private final Map<String, long[]> lines = new HashMap<>();
    private @Nullable UTF8String file;
    private long start;
    private String block = "";

    Placer(StructType schema, ZoneId zone, int partition) {
      this.partition = partition;
      cells = new SourceCells(schema, zone);
      own = schema.size();
    }

    Placed place(InternalRow row) {
      if (!row.getUTF8String(own).equals(file) || row.getLong(own + 1) != start) {
        file = row.getUTF8String(own).clone();
        start = row.getLong(own + 1);
        block = block(file, file.numBytes() == 0 ? partition : start);
      }
      return new Placed(
          block, cells.of(row, ++lines.computeIfAbsent(block, unused -> new long[1])[0]));
    }
  }

  private static Dataset<Row> withPlaces(Dataset<Row> part) {
    try {
      return part.selectExpr("*", "input_file_name()", "input_file_block_start()");
    } catch (Exception severalSources) {
      // A view that joins tables has no files of its own.
      return withoutPlaces(part);
    }
  }

  /** Such rows keep the order of their partitions. */
  private static Dataset<Row> withoutPlaces(Dataset<Row> part) {
    return part.selectExpr("*", "''", "0L");
  }

  private static String fileOf(String block) {
    return block.substring(0, block.indexOf(BEFORE_BLOCK));
  }

  @Override
  public Conventions conventions() {
    return new Conventions(true, true, false, 0, Optional.empty(), Set.copyOf(folderKeys), false);
  }

  private void noteFolderKeys(String block) {
    FOLDER_KEY.matcher(block).results().forEach(key -> folderKeys.add(decoded(key.group(1))));
  }

  private static String decoded(String path) {
    return URLDecoder.decode(
        path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  @Override
  public RowSink head(SerializableSupplier<RowSink> sinks) {
    List<Findings> first =
        SparkSources.reading(spark, source, format, () -> firstFindings(rows, sinks));
    first.forEach(findings -> findings.rowsByBlock.keySet().forEach(this::noteFolderKeys));
    return first.isEmpty() ? sinks.get() : first.get(0).sink;
  }

  /** Of the first partition that has rows. */
  private static List<Findings> firstFindings(
      JavaRDD<Placed> rows, SerializableSupplier<RowSink> sinks) {
    return rows
        .mapPartitions(
            some -> {
              Findings findings = new Findings(sinks.get());
              for (int row = 0; row < HEAD_ROWS && some.hasNext(); row++) {
                findings.add(some.next(), new Packer());
              }
              return findings.rowsByBlock.isEmpty()
                  ? Collections.<byte[]>emptyIterator()
                  : List.of(JavaSerde.encode(findings)).iterator();
            })
        .take(1)
        .stream()
        .map(JavaSerde::<Findings>decode)
        .toList();
  }

  @Override
  public Packing<RowSink> scan(SerializableSupplier<RowSink> sinks) {
    Packing<Findings> packing =
        SparkSources.reading(spark, source, format, () -> pack(rows, sinks));
    Findings findings = packing.findings();
    findings.rowsByBlock.keySet().forEach(this::noteFolderKeys);
    if (findings.problem != null) {
      packing.release();
      String file = fileOf(findings.block);
      long before =
          findings.rowsByBlock.subMap(file, findings.block).values().stream()
              .mapToLong(count -> count)
              .sum();
      throw new UserError(
          (file.isEmpty() ? source.path() : InputFile.display(decoded(file)))
              + ", row "
              + (before + findings.row)
              + ": "
              + findings.problem
              + ".");
    }
    return packing.with(findings.sink);
  }

  private static Packing<Findings> pack(JavaRDD<Placed> rows, SerializableSupplier<RowSink> sinks) {
    return new Packing<>(
        rows,
        "Read the input",
        (partition, some, packer) -> new Findings(sinks.get()).feed(some, packer),
        Findings::merge);
  }

  /** The sinks of some partitions as one, with the earliest of their faults. */
  private static final class Findings implements Serializable {
    private static final long serialVersionUID = 1L;

    RowSink sink;
    final TreeMap<String, Long> rowsByBlock = new TreeMap<>();
    String block = "";
    long row;
    @Nullable String problem;

    Findings(RowSink sink) {
      this.sink = sink;
    }

    Packing.Feed<Findings> feed(Iterator<Placed> rows, Packer packer) {
      return new Packing.Feed<>() {
        private String piece = "";

        @Override
        public boolean advance() {
          if (!rows.hasNext()) {
            return false;
          }
          Placed placed = rows.next();
          if (!placed.block().equals(piece)) {
            piece = placed.block();
            packer.beginPiece(piece);
          }
          add(placed, packer);
          return true;
        }

        @Override
        public Findings findings() {
          return Findings.this;
        }
      };
    }

    void add(Placed placed, Packer packer) {
      rowsByBlock.put(placed.block(), placed.cells().line());
      if (problem == null || placed.block().compareTo(block) < 0) {
        try {
          SourceCells.requireBearable(placed.cells());
          sink.add(placed.cells(), packer);
        } catch (RowFault fault) {
          block = placed.block();
          row = fault.line();
          problem = fault.problem();
        }
      }
    }

    /** In the order of the files, so that the first value of a column is that of the first row. */
    Findings merge(Findings other) {
      boolean otherFirst =
          rowsByBlock.isEmpty()
              || (!other.rowsByBlock.isEmpty()
                  && other.rowsByBlock.firstKey().compareTo(rowsByBlock.firstKey()) < 0);
      sink = otherFirst ? other.sink.merge(sink) : sink.merge(other.sink);
      rowsByBlock.putAll(other.rowsByBlock);
      if (other.problem != null && (problem == null || other.block.compareTo(block) < 0)) {
        block = other.block;
        row = other.row;
        problem = other.problem;
      }
      return this;
    }
  }
}
