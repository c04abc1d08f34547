package qacluster.report.html;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qacluster.report.summary.LabelScores;

/**
 * What a page shows besides the clusters.
 *
 * @param notices what the user was told while the input was read and fitted
 * @param warnings why the result may be useless
 */
public record PageDetails(
    String title,
    SearchHistory search,
    @Nullable LabelScores metrics,
    @Nullable ScoresByK comparison,
    DriftTable drift,
    List<String> notices,
    List<String> warnings) {}
