package qacluster.job;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.udf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.result.CsvText;
import qacluster.result.ResultFolder;

/** Reads a result's table back, with the order, the types and the texts that were written. */
final class ResultTables {
  private static final List<String> TABLES =
      List.of(
          ResultFolder.ASSIGNMENTS, ResultFolder.CENTRES, ResultFolder.GROUPS, ResultFolder.STATE);

  private static final Pattern WHOLE_NUMBERS =
      Pattern.compile("cluster|family|word|topic|count|top\\d+_(cluster|topic)");

  private static final Pattern FRACTIONS =
      Pattern.compile("agreement|distance|(probability|topic)_\\d+|top\\d+_(probability|share)");

  private ResultTables() {}

  static Dataset<Row> read(SparkSession spark, ResultFolder folder, String name) {
    if (!TABLES.contains(name) || !exists(spark, new Path(folder.path(), name))) {
      throw new UserError(
          "%s has no table %s. The manual says which jobs write %s."
              .formatted(folder.location(), Messages.quote(name), Messages.list(TABLES)));
    }
    boolean csv = folder.summary().path("outputFormat").asText().equals("csv");
    Dataset<Row> rows =
        csv
            ? spark
                .read()
                .options(Map.of("header", "true", "escape", "\"", "multiLine", "true"))
                .csv(folder.patternOf(name))
            : spark.read().parquet(folder.patternOf(name));
    // Spark reads the largest files first.
    Dataset<Row> ordered =
        rows.select(
                col("*"),
                col("_metadata.file_path"),
                col("_metadata.file_block_start"),
                monotonically_increasing_id())
            .toDF(
                IntStream.range(0, rows.columns().length + 3)
                    .mapToObj(i -> "c" + i)
                    .toArray(String[]::new));
    int own = rows.columns().length;
    return ordered
        .sort("c" + own, "c" + (own + 1), "c" + (own + 2))
        .select(
            IntStream.range(0, own)
                .mapToObj(
                    i -> {
                      String column = rows.columns()[i];
                      Column values = col("c" + i);
                      return (csv ? typed(values, typeOf(column, name, folder)) : values)
                          .as(column);
                    })
                .toArray(Column[]::new));
  }

  private static boolean exists(SparkSession spark, Path table) {
    try {
      return table.getFileSystem(HadoopSettings.of(spark)).exists(table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Releases up to 1.2.0 did not record the types of the input's columns, which stay text. */
  private static String typeOf(String column, String table, ResultFolder folder) {
    JsonNode recorded = folder.summary().path("columnTypes");
    if (table.equals(ResultFolder.ASSIGNMENTS)) {
      return recorded
          .path(column)
          .asText(
              WHOLE_NUMBERS.matcher(column).matches()
                  ? "int"
                  : FRACTIONS.matcher(column).matches() ? "double" : "string");
    }
    return switch (column) {
      case "doc" -> recorded.path(Input.ID).asText("string");
      case "group", "column" -> "string";
      case "rows", "size" -> "bigint";
      default -> WHOLE_NUMBERS.matcher(column).matches() ? "int" : "double";
    };
  }

  private static Column typed(Column cells, String type) {
    UDF1<@Nullable String, @Nullable String> plain =
        cell -> cell == null ? null : CsvText.unescaped(cell);
    return type.equals("string") ? udf(plain, DataTypes.StringType).apply(cells) : cells.cast(type);
  }
}
