package qacluster.table;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Lets a {@link RowTable} pass through the library's public methods, which take Datasets. Whoever
 * gets such a Dataset unchanged can read the table itself, and spare Spark SQL's conversions.
 */
public final class Views {
  private static final Map<Dataset<?>, RowTable> TABLES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Views() {}

  public static Dataset<Row> of(RowTable table) {
    Dataset<Row> view =
        table.spark().createDataFrame(table.rows(table.schema().fieldNames()), table.schema());
    TABLES.put(view, table);
    return view;
  }

  static Optional<RowTable> behind(Dataset<?> dataset) {
    return Optional.ofNullable(TABLES.get(dataset));
  }
}
