package qacluster.result;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.TeeTable;

/** How the tables of a result are stored. */
public enum TableFormat {
  CSV,
  PARQUET;

  /** One pass that does nothing else. */
  public void write(RowTable rows, String uri) {
    TableWriter writer =
        new TableWriter(
            rows.spark(),
            this,
            uri,
            List.of(rows.schema().fieldNames()),
            RowStep.keeping(rows.schema()),
            row -> 0,
            1);
    writer.finish(new TeeTable(rows, writer));
  }

  /** One file, of rows that the driver has. */
  public void write(
      SparkSession spark, StructType schema, Iterator<@Nullable Object[]> rows, String uri)
      throws IOException {
    try (TableWriter.Part part =
        open(new Path(uri, "part-00000"), HadoopSettings.of(spark), schema, codec(spark))) {
      while (rows.hasNext()) {
        part.write(rows.next());
      }
    }
  }

  TableWriter.Part open(Path stem, Configuration hadoop, StructType schema, String codec)
      throws IOException {
    return this == CSV
        ? new CsvPart(stem, hadoop, schema)
        : new ParquetPart(stem, hadoop, schema, codec);
  }

  static String codec(SparkSession spark) {
    return spark.conf().get("spark.sql.parquet.compression.codec");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
