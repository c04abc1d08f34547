package qacluster.report;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** What every clustered row has, whether it is a point, a document or a vertex. */
final class Item implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The position of the first extra column in the result of {@link #rows}. */
  static final int EXTRA = 4;

  final String id;
  final int cluster;
  final double agreement;

  /** Empty if there is none. */
  final String label;

  /** A fixed pseudo-random number in [0, 1); the items with the highest ones form the sample. */
  final double lot;

  /** Reads a row from {@link #rows}. The salt tells apart rows that share an id. */
  Item(Row row, int salt) {
    String fullId = String.valueOf(row.getString(0));
    // Paths and URLs differ at their ends.
    int excess = fullId.codePointCount(0, fullId.length()) - Markup.NAME;
    id = excess > 0 ? "…" + fullId.substring(fullId.offsetByCodePoints(0, excess + 1)) : fullId;
    cluster = row.getInt(1);
    agreement = row.isNullAt(2) ? 1 : row.getDouble(2);
    label = row.isNullAt(3) ? "" : Markup.clip(row.getString(3), Markup.NAME);
    lot = new SplittableRandom(((long) fullId.hashCode() << 32) + salt).nextDouble();
  }

  static JavaRDD<Row> rows(Dataset<Row> input, Column... extra) {
    List<Column> columns = new ArrayList<>();
    columns.add(col("id").cast("string"));
    columns.add(col("cluster").cast("int"));
    columns.add(col("agreement").cast("double"));
    columns.add((has(input, "label") ? col("label") : functions.lit(null)).cast("string"));
    columns.addAll(List.of(extra));
    return input.select(columns.toArray(Column[]::new)).javaRDD();
  }

  static boolean has(Dataset<Row> input, String column) {
    return List.of(input.columns()).contains(column);
  }

  /** The id, and the label if there is one. */
  String html() {
    return Markup.name(id) + (label.isEmpty() ? "" : " <em>" + Markup.name(label) + "</em>");
  }
}
