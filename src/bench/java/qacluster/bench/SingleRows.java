package qacluster.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.job.QaJob;
import qacluster.job.QaResult;

/** The time that a result takes to prepare and score one row. */
final class SingleRows {
  private static final long NANOS = 2_000_000_000L;

  private SingleRows() {}

  static String table(Runs runs) {
    Table table = new Table("Rows", "Model", "Median", "99th percentile");
    Path penguins = runs.file("datasets/penguins.csv");
    Map<String, Object> mixed =
        Map.of(
            "model",
            "gmm",
            "k",
            3,
            "categories",
            "all",
            "missing",
            "impute",
            "log-columns",
            "auto");
    add(table, "4 numbers and 3 categories", penguins, mixed);
    add(
        table,
        "64 numbers, scaled and projected",
        runs.file("datasets/digits.csv"),
        Map.of("model", "kmeans", "k", 100, "standardize", true, "pca", 20));
    add(
        table,
        "Passages of text",
        runs.file("datasets/speeches.jsonl.gz"),
        Map.of("model", "lda", "k", 20));
    return table.toString();
  }

  private static void add(Table table, String name, Path file, Map<String, Object> options) {
    QaResult result = new QaJob(LocalSpark.session()).options(options).fit(file.toString(), null);
    Dataset<Row> data =
        LocalSpark.session()
            .read()
            .option("header", true)
            .format(file.toString().endsWith(".csv") ? "csv" : "json")
            .load(file.toString());
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Row row : data.collectAsList()) {
      Map<String, Object> values = new HashMap<>();
      Stream.of(data.columns()).forEach(column -> values.put(column, row.getAs(column)));
      rows.add(values);
    }
    micros(result, rows);
    double[] times = micros(result, rows);
    table.row(
        name,
        "`" + options.get("model") + "`, k = " + options.get("k"),
        Table.format("%.0f µs", StatUtils.percentile(times, 50)),
        Table.format("%.0f µs", StatUtils.percentile(times, 99)));
  }

  private static double[] micros(QaResult result, List<Map<String, Object>> rows) {
    DoubleStream.Builder times = DoubleStream.builder();
    long end = System.nanoTime() + NANOS;
    for (int row = 0; System.nanoTime() < end; row = (row + 1) % rows.size()) {
      long start = System.nanoTime();
      result.predict(rows.get(row));
      times.add((System.nanoTime() - start) / 1e3);
    }
    return times.build().toArray();
  }
}
