package qacluster.table;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Rows in a fixed order, whose columns are read by name. Values are plain: an array of numbers
 * comes as a Vector, and one of strings as a String[].
 */
public interface RowTable {

  static RowTable of(Dataset<?> dataset) {
    return new DatasetTable(dataset);
  }

  SparkSession spark();

  StructType schema();

  /** An empty name gives a column of nulls. */
  JavaRDD<Row> rows(String... columns);

  /** The same rows for Spark SQL, whose conversions cost more than most passes. */
  default Dataset<Row> toDataset() {
    return spark().createDataFrame(rows(schema().fieldNames()), schema());
  }

  /** One pass that adds up a result of each partition. */
  default <R extends Serializable> R reduce(
      String name, String[] columns, Jobs.Task<Row, R> task, OrderedReduction.Merger<R> merger) {
    return OrderedReduction.of(rows(columns), name, task, merger);
  }

  /** The name if there is such a column, and else the empty name. */
  default String ifPresent(String column) {
    return List.of(schema().fieldNames()).contains(column) ? column : "";
  }
}
