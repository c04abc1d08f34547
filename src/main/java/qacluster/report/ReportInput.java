package qacluster.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a page shows besides the clusters.
 *
 * @param notices what the user was told while the input was read and fitted
 */
public record ReportInput(
    String title,
    Fit fit,
    @Nullable Metrics metrics,
    @Nullable KComparison comparison,
    List<String> notices) {}
