package qacluster.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import qacluster.anneal.search.SearchSettings;
import qacluster.engine.plan.Planner.PlanRequest;

/**
 * What a fit is asked to do, beside the model.
 *
 * @param identity every setting that can change the result, to tell this fit's checkpoints from
 *     others
 */
public record FitRequest(
    int k,
    PlanRequest wishes,
    SearchSettings settings,
    String identity,
    Optional<String> checkpointDir,
    OptionalDouble checkpointSeconds) {}
