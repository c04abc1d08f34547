package qacluster.io.result;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** How the tables of a result are stored. The executors write them, one file per partition. */
public enum TableFormat {
  CSV {
    @Override
    public void write(Dataset<Row> table, String uri) {
      Column[] cells =
          Arrays.stream(table.schema().fields()).map(TableFormat::inert).toArray(Column[]::new);
      writer(table.select(cells))
          .option("header", true)
          .option("escape", "\"")
          .option("ignoreLeadingWhiteSpace", false)
          .option("ignoreTrailingWhiteSpace", false)
          .csv(uri);
    }
  },
  PARQUET {
    @Override
    public void write(Dataset<Row> table, String uri) {
      writer(table).parquet(uri);
    }
  };

  /** The start of a formula, also in full width, or the escape itself. */
  private static final String NEEDS_ESCAPE = "\\A(['\\t\\r\\n]|\\s*[=+\\-@＝＋－＠])";

  private static final String NEGATIVE_NUMBER = "\\A-(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?\\z";

  public abstract void write(Dataset<Row> table, String uri);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static DataFrameWriter<Row> writer(Dataset<Row> table) {
    // A result has one success marker, at its top.
    return table.write().option("mapreduce.fileoutputcommitter.marksuccessfuljobs", false);
  }

  /** Puts an apostrophe before text that a spreadsheet would run; removing it gives the text. */
  private static Column inert(StructField field) {
    Column cell = col(field.name());
    if (!field.dataType().equals(DataTypes.StringType)) {
      return cell;
    }
    return when(cell.rlike(NEGATIVE_NUMBER), cell)
        .when(cell.rlike(NEEDS_ESCAPE), concat(lit("'"), cell))
        .otherwise(cell)
        .as(field.name());
  }
}
