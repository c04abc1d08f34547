package qacluster.table;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Any Dataset, which each pass queries anew. */
record DatasetTable(Dataset<?> dataset) implements RowTable {
  @Override
  public SparkSession spark() {
    return dataset.sparkSession();
  }

  @Override
  public StructType schema() {
    return dataset.schema();
  }

  @Override
  public Dataset<Row> toDataset() {
    return dataset.toDF();
  }

  @Override
  public JavaRDD<Row> rows(String... columns) {
    Dataset<Row> selected =
        dataset.select(
            Stream.of(columns)
                .map(
                    name ->
                        name.isEmpty()
                            ? functions.lit(null)
                            : functions.col("`" + name.replace("`", "``") + "`"))
                .toArray(Column[]::new));
    StructField[] fields = selected.schema().fields();
    ZoneId zone = SqlValues.zoneOf(spark());
    return SqlValues.rows(selected)
        .mapPartitions(
            rows -> {
              SqlValues.Reader[] readers =
                  Stream.of(fields)
                      .map(field -> SqlValues.of(field.dataType(), zone))
                      .toArray(SqlValues.Reader[]::new);
              return LazyIterators.map(
                  rows,
                  row -> {
                    Object[] values = new Object[readers.length];
                    Arrays.setAll(values, column -> readers[column].read(row, column));
                    return RowFactory.create(values);
                  });
            });
  }
}
