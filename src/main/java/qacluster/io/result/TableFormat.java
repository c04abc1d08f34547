package qacluster.io.result;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** How the tables of a result are stored. The executors write them, one file per partition. */
public enum TableFormat {
  CSV {
    @Override
    public void write(Dataset<Row> table, String uri) {
      Column[] cells =
          Arrays.stream(table.schema().fields()).map(TableFormat::inert).toArray(Column[]::new);
      CsvOutputFormat.write(table.select(cells), uri);
    }
  },
  PARQUET {
    @Override
    public void write(Dataset<Row> table, String uri) {
      // Probabilities seldom repeat, and Parquet would try a dictionary on each of k columns.
      boolean dictionary =
          Arrays.stream(table.schema().fields()).noneMatch(ProbabilityColumn::isVector);
      spread(table)
          .write()
          .option(MARK_SUCCESS, false)
          .option("parquet.enable.dictionary", dictionary)
          .parquet(uri);
    }
  };

  /** Turned off, as a result has one success marker, at its top. */
  static final String MARK_SUCCESS = "mapreduce.fileoutputcommitter.marksuccessfuljobs";

  /** The start of a formula, also in full width, or the escape itself. */
  private static final String NEEDS_ESCAPE = "\\A(['\\t\\r\\n]|\\s*[=+\\-@＝＋－＠])";

  private static final String NEGATIVE_NUMBER = "\\A-(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?\\z";

  public abstract void write(Dataset<Row> table, String uri);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Gives each probability of a vector its own column. */
  private static Dataset<Row> spread(Dataset<Row> table) {
    // MLlib's vector_to_array would start Scala's reflection, which is slow to load.
    UDF1<Vector, double[]> toArray = Vector::toArray;
    Dataset<Row> rows = table;
    List<Column> columns = new ArrayList<>();
    for (StructField field : table.schema().fields()) {
      Column column = col(field.name());
      if (ProbabilityColumn.isVector(field)) {
        rows =
            rows.withColumn(
                field.name(),
                udf(toArray, DataTypes.createArrayType(DataTypes.DoubleType, false)).apply(column));
        List<String> names = ProbabilityColumn.names(field);
        for (int c = 0; c < names.size(); c++) {
          columns.add(column.getItem(c).as(names.get(c)));
        }
      } else {
        columns.add(column);
      }
    }
    return rows.select(columns.toArray(Column[]::new));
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
