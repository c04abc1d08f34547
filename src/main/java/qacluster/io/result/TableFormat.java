package qacluster.io.result;

import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.rows.Accompanied;
import qacluster.rows.RowStep;
import qacluster.rows.RowTable;

/** How the tables of a result are stored. */
public enum TableFormat {
  CSV,
  PARQUET;

  /** One pass that does nothing else. */
  public void write(Dataset<Row> table, String uri) {
    RowTable rows = RowTable.of(table);
    TableWriter writer =
        new TableWriter(
            rows.spark(),
            this,
            uri,
            List.of(rows.schema().fieldNames()),
            RowStep.keeping(rows.schema()),
            row -> 0,
            1);
    writer.finish(new Accompanied(rows, writer));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
