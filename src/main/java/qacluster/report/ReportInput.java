package qacluster.report;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a report shows.
 *
 * @param rows the clustered rows, which are read up to twice: {@code id}, {@code agreement}, the
 *     cluster, the columns that {@code content} names and, where they exist, {@code label} and
 *     {@code text} or {@code tokens}
 * @param notices what the user was told while the input was read and fitted
 */
public record ReportInput(
    String title,
    Fit fit,
    Dataset<Row> rows,
    String clusterCol,
    Content content,
    @Nullable Metrics metrics,
    @Nullable KComparison comparison,
    List<String> notices) {}
