package qacluster.io.formats;

import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.InputFile;
import qacluster.io.InputSettings.Format;
import qacluster.io.files.ChunkIterator;
import qacluster.io.files.Chunks;
import qacluster.io.files.RowFault;
import qacluster.io.files.RowRangePartitioner;
import qacluster.io.files.SerializableSupplier;
import qacluster.io.schema.Cells;
import qacluster.io.schema.RowMaker;
import qacluster.io.schema.Table;
import scala.Tuple2;

/**
 * A table that Spark reads. Spark packs files into partitions by the number of cores, so rows are
 * put back in order by their file, their block of it and their place in that.
 */
final class SourceTable implements Table {
  /** Sorts a file's blocks before any longer path. */
  private static final char BEFORE_BLOCK = '\0';

  private static final Pattern FOLDER_KEY = Pattern.compile("/([^/=]+)=[^/]*(?=/)");

  /** Where the size is not known, the rows of one partition. */
  private static final long USUAL_ROWS = 100_000;

  private final SparkSession spark;
  private final String source;
  private final Format format;
  private final JavaRDD<Placed> rows;
  private final long bytes;
  private final List<String> notices = new ArrayList<>();
  private final TreeMap<String, Long> rowsByBlock = new TreeMap<>();

  /** The cells' line counts from 1 within the block. */
  private record Placed(String block, Cells cells) {}

  /** {@code bytes} are 0 if they are not known. */
  SourceTable(
      SparkSession spark, String source, Format format, List<Dataset<Row>> parts, long bytes) {
    this.spark = spark;
    this.source = source;
    this.format = format;
    this.bytes = bytes;
    rows =
        SparkSources.reading(
            spark,
            source,
            format,
            () -> parts.stream().map(SourceTable::placed).reduce(JavaRDD::union).orElseThrow());
  }

  SourceTable lacking(Set<String> columns) {
    if (!columns.isEmpty()) {
      notices.add(
          "Left out, as Spark cannot read the file with them: " + Messages.list(columns) + ".");
    }
    return this;
  }

  private static JavaRDD<Placed> placed(Dataset<Row> part) {
    SourceCells cells = new SourceCells(part.schema());
    int own = part.columns().length;
    return withPlaces(part)
        .javaRDD()
        .mapPartitionsWithIndex(
            (partition, some) -> {
              Map<Tuple2<String, Long>, Tuple2<String, long[]>> blocks = new HashMap<>();
              return ChunkIterator.untilNull(
                  () -> {
                    if (!some.hasNext()) {
                      return null;
                    }
                    Row row = some.next();
                    Tuple2<String, long[]> block =
                        blocks.computeIfAbsent(
                            new Tuple2<>(row.getString(own), row.getLong(own + 1)),
                            place ->
                                new Tuple2<>(
                                    Messages.format(
                                        "%s%c%019d",
                                        place._1(),
                                        BEFORE_BLOCK,
                                        place._1().isEmpty() ? partition : (long) place._2()),
                                    new long[1]));
                    return new Placed(block._1(), cells.of(row, ++block._2()[0]));
                  });
            },
            false);
  }

  private static Dataset<Row> withPlaces(Dataset<Row> part) {
    try {
      return part.selectExpr("*", "input_file_name()", "input_file_block_start()");
    } catch (Exception severalSources) {
      // A view that joins tables has no files of its own.
      return part.selectExpr("*", "''", "0L");
    }
  }

  private static String fileOf(String block) {
    return block.substring(0, block.indexOf(BEFORE_BLOCK));
  }

  @Override
  public Conventions conventions() {
    Set<String> keys =
        rowsByBlock.keySet().stream()
            .flatMap(block -> FOLDER_KEY.matcher(block).results())
            .map(key -> decoded(key.group(1)))
            .collect(Collectors.toSet());
    return new Conventions(true, true, false, 0, Optional.empty(), keys, false);
  }

  private static String decoded(String path) {
    return URLDecoder.decode(
        path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  @Override
  public <S> List<S> fold(SerializableSupplier<S> start, Step<S> step) {
    List<Folded<S>> results =
        SparkSources.reading(
            spark,
            source,
            format,
            () ->
                rows.mapPartitions(
                        some -> List.of(new Folded<>(some, start.get(), step)).iterator())
                    .collect());
    rowsByBlock.clear();
    results.forEach(result -> rowsByBlock.putAll(result.rowsByBlock));
    results.stream()
        .filter(result -> result.problem != null)
        .min(Comparator.comparing(result -> result.block))
        .ifPresent(
            first -> {
              String file = fileOf(first.block);
              long before =
                  rowsByBlock.subMap(file, first.block).values().stream()
                      .mapToLong(count -> count)
                      .sum();
              throw new UserError(
                  (file.isEmpty() ? source : InputFile.display(decoded(file)))
                      + ", row "
                      + (before + first.row)
                      + ": "
                      + first.problem
                      + ".");
            });
    // In the order of the files, so that the first value of a column is that of the first row.
    return results.stream()
        .filter(result -> !result.rowsByBlock.isEmpty())
        .sorted(Comparator.comparing(result -> result.rowsByBlock.firstKey()))
        .map(result -> result.state)
        .toList();
  }

  @Override
  public JavaRDD<Row> rows(RowMaker maker) {
    Map<String, Long> firstRows = new HashMap<>();
    long total = 0;
    for (Map.Entry<String, Long> block : rowsByBlock.entrySet()) {
      firstRows.put(block.getKey(), total);
      total += block.getValue();
    }
    long partitions =
        Math.max(1, bytes > 0 ? bytes / Chunks.partitionBytes(spark) : total / USUAL_ROWS);
    return new RowRangePartitioner(total, partitions)
        .sort(
            rows.flatMapToPair(
                placed -> {
                  long number =
                      Objects.requireNonNull(
                              firstRows.get(placed.block()), "The table changed while it was read")
                          + placed.cells().line()
                          - 1;
                  Row row = maker.row(placed.cells(), number);
                  return row == null
                      ? Collections.emptyIterator()
                      : List.of(new Tuple2<>(number, row)).iterator();
                }));
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  /** One partition's fold, with the earliest of its faults. */
  private static final class Folded<S> implements Serializable {
    private static final long serialVersionUID = 1L;

    final S state;
    final TreeMap<String, Long> rowsByBlock = new TreeMap<>();
    String block = "";
    long row;
    @Nullable String problem;

    Folded(Iterator<Placed> rows, S state, Step<S> step) {
      this.state = state;
      while (rows.hasNext()) {
        Placed placed = rows.next();
        rowsByBlock.put(placed.block(), placed.cells().line());
        if (problem == null || placed.block().compareTo(block) < 0) {
          try {
            step.add(state, placed.cells());
          } catch (RowFault fault) {
            block = placed.block();
            row = fault.line();
            problem = fault.problem();
          }
        }
      }
    }
  }
}
