package qacluster.io.formats;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.io.InputFile;
import qacluster.io.files.Chunks;
import qacluster.io.files.FileListing;
import qacluster.io.files.RowFault;
import qacluster.io.files.RowRangePartitioner;
import qacluster.io.files.SerializableSupplier;
import qacluster.io.schema.Cells;
import qacluster.io.schema.RowMaker;
import qacluster.io.schema.Table;
import scala.Tuple2;

/**
 * A table in Parquet files. Spark packs files into partitions by size and by the number of cores,
 * so rows are put back in order by their file and their index in it.
 */
public final class ParquetTable implements Table {
  private final String source;
  private final Dataset<Row> data;
  private final String[] names;
  private final long partitions;
  private final TreeMap<String, Long> rowsByFile = new TreeMap<>();

  public ParquetTable(SparkSession spark, String source, List<InputFile> files) {
    this.source = source;
    partitions =
        Math.max(
            1, files.stream().mapToLong(InputFile::length).sum() / Chunks.partitionBytes(spark));
    // The paths are files already; the base path keeps the columns of folders named key=value.
    DataFrameReader reader =
        spark
            .read()
            .option("__globPaths__", false)
            .option("mergeSchema", true)
            .option("basePath", FileListing.commonFolder(files));
    String[] paths =
        files.stream()
            .filter(file -> file.length() > 0)
            .map(InputFile::path)
            .toArray(String[]::new);
    Dataset<Row> stored = readingParquet(source, () -> reader.parquet(paths));
    names = stored.columns();
    data = stored.selectExpr("*", "_metadata.file_path", "_metadata.row_index");
  }

  /** Spark throws checked exceptions without declaring them. */
  private static <T> T readingParquet(String source, Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception e) {
      String reason = StringUtils.substringBefore(ExceptionUtils.getRootCauseMessage(e), "\n");
      throw new UserError("Cannot read " + source + " as Parquet: " + reason, e);
    }
  }

  @Override
  public Conventions conventions() {
    return new Conventions(true, true, false, 0);
  }

  @Override
  public <S> List<S> fold(SerializableSupplier<S> start, Step<S> step) {
    String[] columns = names;
    List<Folded<S>> results =
        readingParquet(
            source,
            () ->
                data.javaRDD()
                    .mapPartitions(
                        rows -> List.of(new Folded<>(rows, columns, start.get(), step)).iterator())
                    .collect());
    results.stream()
        .filter(result -> result.problem != null)
        .min(
            Comparator.<Folded<S>, String>comparing(result -> result.file)
                .thenComparingLong(result -> result.row))
        .ifPresent(
            first -> {
              throw new UserError(
                  InputFile.display(first.file)
                      + ", row "
                      + first.row
                      + ": "
                      + first.problem
                      + ".");
            });
    rowsByFile.clear();
    results.forEach(
        result ->
            result.rowsByFile.forEach((file, rows) -> rowsByFile.merge(file, rows, Long::sum)));
    return results.stream().map(result -> result.state).toList();
  }

  @Override
  public JavaRDD<Row> rows(RowMaker maker) {
    String[] columns = names;
    Map<String, Long> firstRows = new HashMap<>();
    long total = 0;
    for (Map.Entry<String, Long> file : rowsByFile.entrySet()) {
      firstRows.put(file.getKey(), total);
      total += file.getValue();
    }
    return new RowRangePartitioner(total, partitions)
        .sort(
            data.javaRDD()
                .flatMapToPair(
                    stored -> {
                      long number =
                          Objects.requireNonNull(firstRows.get(stored.getString(columns.length)))
                              + stored.getLong(columns.length + 1);
                      Row row = maker.row(cells(stored, columns), number);
                      return row == null
                          ? Collections.emptyIterator()
                          : List.of(new Tuple2<>(number, row)).iterator();
                    }));
  }

  @Override
  public List<String> notices() {
    return List.of();
  }

  private static Cells cells(Row row, String[] names) {
    @Nullable Object[] values = new Object[names.length];
    StructField[] fields = row.schema().fields();
    for (int i = 0; i < names.length; i++) {
      if (!row.isNullAt(i)) {
        values[i] =
            fields[i].dataType() instanceof ArrayType array
                ? list(row.getList(i), array.elementType())
                : single(row.get(i));
      }
    }
    return new Cells(names, values, row.getLong(names.length + 1) + 1);
  }

  private static Object single(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue();
    }
    if (value instanceof BigDecimal decimal) {
      // As digits, a long decimal id stays exact.
      return decimal.scale() <= 0 ? decimal.toPlainString() : (Object) decimal.doubleValue();
    }
    if (value instanceof Number whole) {
      return whole.longValue();
    }
    if (value instanceof org.apache.spark.mllib.linalg.Vector old) {
      return old.asML();
    }
    if (value instanceof Vector) {
      return value;
    }
    boolean nested =
        value instanceof Row || value instanceof byte[] || value instanceof scala.collection.Map;
    return nested ? Cells.UNUSABLE : value.toString();
  }

  private static Object list(List<@Nullable Object> values, DataType type) {
    if (type instanceof NumericType) {
      return Vectors.dense(
          values.stream()
              .mapToDouble(value -> value == null ? Double.NaN : ((Number) value).doubleValue())
              .toArray());
    }
    return type instanceof StringType
        ? values.stream().filter(Objects::nonNull).toArray(String[]::new)
        : Cells.UNUSABLE;
  }

  /** One partition's fold, with the earliest of its faults. */
  private static final class Folded<S> implements Serializable {
    private static final long serialVersionUID = 1L;

    final S state;
    final HashMap<String, Long> rowsByFile = new HashMap<>();
    String file = "";
    long row;
    @Nullable String problem;

    Folded(Iterator<Row> rows, String[] names, S state, Step<S> step) {
      this.state = state;
      while (rows.hasNext()) {
        Row stored = rows.next();
        String path = stored.getString(names.length);
        rowsByFile.merge(path, 1L, Long::sum);
        if (problem == null || path.compareTo(file) < 0) {
          try {
            step.add(state, cells(stored, names));
          } catch (RowFault fault) {
            file = path;
            row = fault.line();
            problem = fault.problem();
          }
        }
      }
    }
  }
}
