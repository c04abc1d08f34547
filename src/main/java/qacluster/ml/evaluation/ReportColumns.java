package qacluster.ml.evaluation;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import qacluster.ml.internal.Columns;

/** Brings a user's columns, whatever their names, into the form that the report reads. */
final class ReportColumns {
  static final String NUMBER = "qacluster_number";

  private ReportColumns() {}

  static void required(Dataset<?> rows, String name, String param) {
    Columns.typeOf(rows.schema(), name, param);
  }

  /** The first of the names that the rows have, or the empty name. */
  static String firstPresent(Dataset<?> rows, String... names) {
    return Arrays.stream(names).filter(List.of(rows.columns())::contains).findFirst().orElse("");
  }

  /** Adds the column {@link #NUMBER}, which counts the rows from 0. */
  static Dataset<Row> numbered(Dataset<Row> rows) {
    JavaRDD<Row> numbered =
        rows.javaRDD()
            .zipWithIndex()
            .map(
                row -> {
                  Object[] values = new Object[row._1().length() + 1];
                  Arrays.setAll(values, i -> i < row._1().length() ? row._1().get(i) : row._2());
                  return RowFactory.create(values);
                });
    return rows.sparkSession()
        .createDataFrame(numbered, rows.schema().add(NUMBER, DataTypes.LongType));
  }
}
